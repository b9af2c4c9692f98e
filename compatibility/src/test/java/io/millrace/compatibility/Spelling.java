package io.millrace.compatibility;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Writes types alike on every JDK. Millrace's own need no package, since each of their names exists once. */
final class Spelling {
    private Spelling() {}

    static boolean isVisible(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
    }

    /** Whether a program may write this type's name. */
    static boolean isNameable(Element type) {
        return isVisible(type)
                && !type.toString().startsWith("io.millrace.internal.")
                && (!(type.getEnclosingElement() instanceof TypeElement outer) || isNameable(outer));
    }

    static String of(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED -> of((DeclaredType) type);
            case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
            case TYPEVAR -> ((TypeVariable) type).asElement().toString();
            case WILDCARD -> of((WildcardType) type);
            case ERROR ->
                throw new IllegalStateException("javac cannot find " + type
                        + ". If the type is another project's, add that to compatibility/pom.xml");
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** Type parameters as they are declared. */
    static String ofVariables(List<? extends TypeMirror> variables) {
        return bracketed(
                variables.stream().map(each -> ofVariable((TypeVariable) each)).toList());
    }

    private static String ofVariable(TypeVariable variable) {
        TypeMirror bound = variable.getUpperBound();
        String bounds = bound instanceof IntersectionType several
                ? several.getBounds().stream().map(Spelling::of).collect(Collectors.joining(" & "))
                : of(bound);
        return of(variable) + (bounds.equals("Object") ? "" : " extends " + bounds);
    }

    private static String bracketed(List<String> types) {
        return types.isEmpty() ? "" : "<" + String.join(", ", types) + ">";
    }

    private static String of(DeclaredType type) {
        Element element = type.asElement();
        if (!isNameable(element)) {
            throw new IllegalStateException("a signature shows " + element + ", which is not API");
        }
        String name = type.getEnclosingType().getKind() == TypeKind.DECLARED
                ? of(type.getEnclosingType()) + "." + element.getSimpleName()
                : element.toString().replaceFirst("^(io\\.millrace\\.[a-z.]+|java\\.lang\\.)(?=[A-Z])", "");
        return name
                + bracketed(type.getTypeArguments().stream().map(Spelling::of).toList());
    }

    private static String of(WildcardType type) {
        if (type.getSuperBound() != null) {
            return "? super " + of(type.getSuperBound());
        }
        return type.getExtendsBound() == null ? "?" : "? extends " + of(type.getExtendsBound());
    }
}
