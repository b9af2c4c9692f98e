package io.millrace.internal.codec;

import io.millrace.internal.codec.MethodBuilder.Local;

/** Generates the {@link FieldAccessor} of one field of a record or POJO. */
final class FieldAccessorGenerator {
    private FieldAccessorGenerator() {}

    static FieldAccessor generate(Structure structure, int index, Class<?> reportedType) {
        HiddenClassBuilder<FieldAccessor> builder = new HiddenClassBuilder<>(FieldAccessor.class, structure.type);

        MethodBuilder fieldType = builder.method("fieldType", Class.class);
        fieldType.pushConstant(reportedType, Class.class);
        fieldType.returnAndEnd();

        MethodBuilder get = builder.method("get", Object.class, Object.class);
        get.invokeWith(structure.getter(index), get.parameter(0));
        get.box(structure.fields.get(index).getType());
        get.returnAndEnd();

        addWith(builder.method("with", Object.class, Object.class, Object.class), structure, index);
        return builder.instantiate();
    }

    private static void addWith(MethodBuilder method, Structure structure, int index) {
        Local holder = method.parameter(0);
        Class<?> type = structure.fields.get(index).getType();
        method.load(method.parameter(1));
        method.unbox(type);
        Local replacement = method.store(type);
        if (structure.type.isRecord()) {
            Local[] values = new Local[structure.fields.size()];
            for (int i = 0; i < values.length; i++) {
                if (i == index) {
                    values[i] = replacement;
                } else {
                    method.invokeWith(structure.getter(i), holder);
                    values[i] = method.store(structure.fields.get(i).getType());
                }
            }
            method.construct(structure, values);
        } else {
            method.invokeWith(structure.setter(index), holder, replacement);
            method.load(holder);
        }
        method.returnAndEnd();
    }
}
