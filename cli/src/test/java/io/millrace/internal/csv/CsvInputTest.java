package io.millrace.internal.csv;

import static io.millrace.internal.csv.Inputs.DETECTED;
import static io.millrace.internal.csv.Inputs.readAll;
import static io.millrace.internal.csv.Inputs.stream;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest {
    private static final String CLEAN = "time,shop_name\n1,café\n2,bar\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "time,shop_name\r\n1,café\r\n2,bar",
                "time,shop_name\r1,café\n2,bar\r",
                "time;shop_name\n1;café\n2;bar\n",
                "time\tx\tshop_name\n1\t\t\"café\"\n2\t\tbar\n",
                "sep=:\ntime:shop_name\n1:café\n2:bar\n",
                " Time , Shop Name \n1, \"café\" \n2,\u00A0bar\n",
                "\"Sales, by time\n\nTime,2024-05-01\ntime,shop_name\n1,café\n2,bar\n",
                "time,shop_name\n\n1,cafe\u0301\n,\n   \n2,bar\n\n",
                "time,shop_name\n1,café,\n2,bar,\n",
                "time,\"a\nnote\",shop_name\n1,\"x,\"\"\r\ny\",café\n2,,bar\n",
                "time,shop_name\n1,café\n\uFEFFtime,shop_name\n2,bar\n"
            })
    void everyLayoutGivesTheSameValues(String text) throws IOException {
        assertThat(values(stream(text, "time", "shop_name"))).containsExactly("1 café", "2 bar");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void unicodeIsRecognised(Charset charset, boolean marked) throws IOException {
        CsvInput input = stream(((marked ? "\uFEFF" : "") + CLEAN).getBytes(charset), DETECTED, "time");

        assertThat(input.encoding()).isEqualTo(new Encoding(charset, marked));
        assertThat(values(input)).containsExactly("1 café", "2 bar");
    }

    @Test
    void aCodePageMustBeNamedOnlyIfAUsedValueDependsOnIt() throws IOException {
        byte[] bytes = CLEAN.getBytes(ISO_8859_1);
        CsvInput timesOnly = stream(bytes, DETECTED, "time");

        assertThat(readAll(timesOnly, timesOnly.column("time")::text)).containsExactly("1", "2");
        assertThat(values(stream(bytes, new Dialect(ISO_8859_1, null, 0), "time")))
                .containsExactly("1 café", "2 bar");
        assertThatThrownBy(() -> values(stream(bytes, DETECTED, "time")))
                .hasMessageContainingAll("in.csv, line 2, column shop_name", "--encoding");
    }

    @Test
    void rowsKeepTheirTextAndLineNumbers() throws IOException {
        CsvInput input = stream("title\ntime,x\r\n1,\"a\r\nb\"\r\n\r\n 2 ,c", "time");

        assertThat(input.titleLines()).isEqualTo(1);
        assertThat(readAll(input, row -> row))
                .containsExactly(
                        new CsvRow(3, List.of("1", "a\nb"), "1,\"a\r\nb\"\r\n"),
                        new CsvRow(6, List.of("2", "c"), " 2 ,c"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,shop_name/1,a/2,"b/3,c   | line 3: a quote opens and is never closed
            time,shop_name/1,"a"b         | line 2: text follows a closing quote
            time,shop_name/1,a/2          | line 3: the row has 1 field, but the header on line 1 has 2
            time,shop_name/1,a,b          | line 2: the row has 3 fields
            time,shop_name,x/1,a,/2,b,c,  | line 3: the row has 4 fields, but the rows above have 3
            time,time,shop_name/1,2,a     | 2 columns are called "time"
            Report/when;shop_name/1;a     | Line 2 has these: "when", "shop_name".
            {"time":1}                    | looks like JSON
            ''                            | in.csv is empty
            """)
    void whatCannotBeReadForCertainIsRefused(String lines, String message) {
        assertThatThrownBy(() -> values(stream(lines.replace('/', '\n'), "time", "shop_name")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void linesAndQuotedValuesHaveALimit() {
        assertThatThrownBy(() -> values(stream(CLEAN + "x".repeat(Lines.MAX_CHARS + 1), "time")))
                .hasMessageContaining("line 4: the line is longer than the limit");
        assertThatThrownBy(() -> values(stream(CLEAN + "3,\"" + "x\n".repeat(Lines.MAX_CHARS), "time")))
                .hasMessageContaining("line 4: a quote is not closed within the limit");
    }

    private static List<String> values(CsvInput input) {
        CsvColumn time = input.column("time");
        CsvColumn shop = input.column("shop_name");
        return readAll(input, row -> time.text(row) + " " + shop.text(row));
    }
}
