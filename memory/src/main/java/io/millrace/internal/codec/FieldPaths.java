package io.millrace.internal.codec;

import io.millrace.types.Tuple;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;

/** Turns a field expression into a chain of accessors. */
final class FieldPaths {
    private static final int NOT_A_POSITION = -1;
    private static final int MAX_POSITION_DIGITS = 9;

    private FieldPaths() {}

    static FieldAccessor resolve(Class<?> type, String expression) {
        if (expression.isEmpty()
                || expression.startsWith(".")
                || expression.endsWith(".")
                || expression.contains("..")) {
            throw new IllegalArgumentException("The field expression \"" + expression
                    + "\" has an empty name in it. Use names or positions joined by dots, such as \"order.price\".");
        }
        return resolve(Classes.boxed(type), expression, false);
    }

    /** If the type is exact, it is that of a value, and no subclass can supply a field that it lacks. */
    static FieldAccessor resolve(Class<?> type, String expression, boolean exact) {
        int dot = expression.indexOf('.');
        String name = dot < 0 ? expression : expression.substring(0, dot);
        if (!exact && needsValue(type, name)) {
            return new LateBoundAccessor(expression);
        }
        FieldAccessor first = step(type, name);
        return dot < 0
                ? first
                : new NestedAccessor(first, name, resolve(first.fieldType(), expression.substring(dot + 1), false));
    }

    private static boolean needsValue(Class<?> type, String name) {
        boolean open = type == Object.class || (!type.isArray() && Modifier.isAbstract(type.getModifiers()));
        return open && (Classes.isJdk(type) || new Structure(type).indexOf(name) < 0);
    }

    private static FieldAccessor step(Class<?> type, String name) {
        int position = positionOf(name);
        if (type.isArray()) {
            if (position == NOT_A_POSITION) {
                throw unknown(type, name, "It is an array, so use a position from 0 up.");
            }
            return new ArrayItemAccessor(type.getComponentType(), position);
        }
        if (Classes.isJdk(type) || Classes.isEnum(type)) {
            if (position != 0 && !name.equals("*")) {
                throw unknown(type, name, "It is a plain value, so use \"*\" or the position 0 for the value itself.");
            }
            return new WholeValueAccessor(type);
        }
        Structure structure = new Structure(type);
        List<String> positional = positionalNames(structure);
        int index = structure.indexOf(position >= 0 && position < positional.size() ? positional.get(position) : name);
        if (index < 0) {
            throw unknown(type, name, describeFields(structure, positional));
        }
        Field field = structure.fields.get(index);
        if (!field.trySetAccessible()) {
            throw new IllegalArgumentException("The field " + name + " of " + type.getTypeName()
                    + " cannot be reached because " + Structure.notOpen(field.getDeclaringClass()) + ".");
        }
        Class<?> fieldType = field.getGenericType() instanceof TypeVariable ? Object.class : field.getType();
        return FieldAccessorGenerator.generate(structure, index, Classes.boxed(fieldType));
    }

    private static List<String> positionalNames(Structure structure) {
        List<String> names = new ArrayList<>();
        if (structure.type.isRecord()) {
            for (RecordComponent component : structure.type.getRecordComponents()) {
                names.add(component.getName());
            }
        } else if (Tuple.class.isAssignableFrom(structure.type)) {
            for (String name = "f0"; structure.indexOf(name) >= 0; name = "f".concat(Integer.toString(names.size()))) {
                names.add(name);
            }
        }
        return names;
    }

    private static int positionOf(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < '0' || name.charAt(i) > '9' || i == MAX_POSITION_DIGITS) {
                return NOT_A_POSITION;
            }
        }
        return Integer.parseInt(name);
    }

    private static String describeFields(Structure structure, List<String> positional) {
        List<String> names = new ArrayList<>(positional);
        for (Field field : structure.fields) {
            if (!names.contains(field.getName())) {
                names.add(field.getName());
            }
        }
        if (names.isEmpty()) {
            return "It has no fields.";
        }
        return "Its fields are " + String.join(", ", names)
                + (positional.isEmpty() ? ", by name only." : ", at positions 0 to " + (positional.size() - 1) + ".");
    }

    private static IllegalArgumentException unknown(Class<?> type, String name, String advice) {
        return new IllegalArgumentException(type.getTypeName() + " has no field \"" + name + "\". " + advice);
    }
}
