package io.millrace.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;

/** The hints for basic types under Flink's older names: see {@link Types}. */
public final class BasicTypeInfo {
    public static final TypeInformation<Void> VOID_TYPE_INFO = TypeInformation.of(Void.class);
    public static final TypeInformation<String> STRING_TYPE_INFO = TypeInformation.of(String.class);
    public static final TypeInformation<Byte> BYTE_TYPE_INFO = TypeInformation.of(Byte.class);
    public static final TypeInformation<Boolean> BOOLEAN_TYPE_INFO = TypeInformation.of(Boolean.class);
    public static final TypeInformation<Short> SHORT_TYPE_INFO = TypeInformation.of(Short.class);
    public static final TypeInformation<Integer> INT_TYPE_INFO = TypeInformation.of(Integer.class);
    public static final TypeInformation<Long> LONG_TYPE_INFO = TypeInformation.of(Long.class);
    public static final TypeInformation<Float> FLOAT_TYPE_INFO = TypeInformation.of(Float.class);
    public static final TypeInformation<Double> DOUBLE_TYPE_INFO = TypeInformation.of(Double.class);
    public static final TypeInformation<Character> CHAR_TYPE_INFO = TypeInformation.of(Character.class);
    public static final TypeInformation<BigDecimal> BIG_DEC_TYPE_INFO = TypeInformation.of(BigDecimal.class);
    public static final TypeInformation<BigInteger> BIG_INT_TYPE_INFO = TypeInformation.of(BigInteger.class);
    public static final TypeInformation<Instant> INSTANT_TYPE_INFO = TypeInformation.of(Instant.class);
    public static final TypeInformation<java.util.Date> DATE_TYPE_INFO = TypeInformation.of(java.util.Date.class);

    private BasicTypeInfo() {}
}
