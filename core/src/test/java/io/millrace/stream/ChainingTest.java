package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.OutputTag;
import io.millrace.testing.Jobs;
import io.millrace.types.Types;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChainingTest {
    private final StreamExecutionEnvironment env = Jobs.env();

    @Test
    void startNewChainCutsBeforeAnOperatorAndDisableChainingOnBothSides() throws Exception {
        DataStream<String> cut =
                noted(noted(noted(env.fromData("").name("S"), "a"), "b").startNewChain(), "c");
        assertThat(Jobs.run(noted(noted(cut, "d").disableChaining(), "e")))
                .containsExactly("(S -> a)(b -> c)(b -> c)(d)(e -> For Each)");
    }

    @Test
    void withoutChainingEachOperatorHasAThread() throws Exception {
        assertThat(env.disableOperatorChaining().isChainingEnabled()).isFalse();
        assertThat(Jobs.run(noted(noted(env.fromData(""), "a").startNewChain(), "b")))
                .containsExactly("(a)(b)");
    }

    @Test
    void aGroupIsInheritedFromInputsThatAgreeAndNeverSharesAThreadWithAnother() throws Exception {
        DataStream<String> slow = noted(env.fromData("").name("S").slotSharingGroup("slow"), "a");
        DataStream<String> other = noted(env.fromData("").name("T"), "b");
        DataStream<String> both = noted(slow.union(other), "c");
        assertThat(Jobs.run(
                        noted(noted(both, "d").slotSharingGroup("default"), "e").slotSharingGroup("slow")))
                .containsExactlyInAnyOrder(
                        "(S -> a)(c -> d)(c -> d)(e -> For Each)", "(T -> b)(c -> d)(c -> d)(e -> For Each)");
    }

    @Test
    void theIndexPrefixIsInThreadNamesAndErrors() throws Exception {
        env.getConfig().enableNameIndexPrefix();
        assertThat(Jobs.run(noted(env.fromData("").name("S"), "a")))
                .containsExactly("([1] S -> [2] a -> [3] For Each)");
        env.fromData(0).map(n -> n).map(n -> 1 / n);
        assertThat(env.explain()).contains("+- [3] Map\n");
        assertThatThrownBy(env::execute).hasMessageContaining("failed in \"[3] Map\"");
    }

    @Test
    void theExecutionPlanIsFlinksJsonAndLeavesTheJobToBeRun() throws Exception {
        List<Long> results = Jobs.collect(env.fromData(1L)
                .keyBy(n -> n)
                .map(n -> n)
                .name("say \"hi\" \\")
                .setDescription("two\nlines\t\ud83d")
                .setParallelism(2));
        assertThat(env.getExecutionPlan()).isEqualTo("""
                {
                  "nodes" : [ {
                    "id" : 1,
                    "type" : "Source: Collection Source",
                    "pact" : "Data Source",
                    "contents" : "Source: Collection Source",
                    "parallelism" : 1
                  }, {
                    "id" : 2,
                    "type" : "say \\"hi\\" \\\\",
                    "pact" : "Operator",
                    "contents" : "two\\nlines\\u0009\\ud83d",
                    "parallelism" : 2,
                    "predecessors" : [ {
                      "id" : 1,
                      "ship_strategy" : "HASH",
                      "side" : "second"
                    } ]
                  }, {
                    "id" : 3,
                    "type" : "Sink: For Each",
                    "pact" : "Data Sink",
                    "contents" : "Sink: For Each",
                    "parallelism" : 1,
                    "predecessors" : [ {
                      "id" : 2,
                      "ship_strategy" : "REBALANCE",
                      "side" : "second"
                    } ]
                  } ]
                }""");
        env.execute();
        assertThat(results).containsExactly(1L);
    }

    @Test
    void explainShowsForksMergesAndRingsAndLeavesTheJobToBeRun() throws Exception {
        SingleOutputStreamOperator<Long> numbers = env.fromData(1L).map(n -> n).setDescription("as\nit is");
        numbers.getSideOutput(new OutputTag<>("rest", Types.LONG)).print();
        List<Long> results = Jobs.collect(numbers.filter(n -> true)
                .union(env.fromData(2L))
                .map(n -> n)
                .rescale()
                .map(n -> n)
                .setParallelism(3)
                .slotSharingGroup("wide"));
        assertThat(env.explain()).isEqualTo("""
                STREAMING job: 3 chains on 5 threads

                Chain 1, parallelism 1
                [1] Collection Source
                +- [2] Map: "as\\nit is"
                   +- side output "rest": [3] Print
                   +- [4] Filter
                      +- [6] Map
                         +- => RESCALE over 3 rings to [7] Map in chain 2
                [5] Collection Source
                +- joins [6] Map

                Chain 2, parallelism 3, group "wide"
                [7] Map
                +- => REBALANCE over 3 rings to [8] For Each in chain 3

                Chain 3, parallelism 1, group "wide"
                [8] For Each
                """);
        env.execute();
        assertThat(results).containsExactlyInAnyOrder(1L, 2L);
    }

    /** An operator that appends the name of its thread. */
    private static SingleOutputStreamOperator<String> noted(DataStream<String> stream, String name) {
        return stream.map(path -> path + "(" + Thread.currentThread().getName().replace("millrace ", "") + ")")
                .name(name);
    }
}
