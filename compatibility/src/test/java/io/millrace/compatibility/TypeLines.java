package io.millrace.compatibility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Describes one type as a program sees it. What a package-private superclass declares counts as the type's own, and an
 * override that changes nothing is left out, so that neither is fixed by having been recorded.
 */
final class TypeLines {
    private static final String CLOSED = "This interface is not for users to implement.";
    private static final Set<Modifier> SHOWN = EnumSet.of(
            Modifier.PUBLIC, Modifier.PROTECTED, Modifier.ABSTRACT, Modifier.DEFAULT, Modifier.STATIC, Modifier.FINAL);

    /** These follow from the kind of type. */
    private static final Set<String> IMPLIED =
            Set.of("java.lang.Object", "java.lang.Enum", "java.lang.Record", "java.lang.annotation.Annotation");

    private final TypeElement type;
    private final DeclaredType self;
    private final Elements elements;
    private final Types types;

    TypeLines(TypeElement type, Elements elements, Types types) {
        this.type = type;
        this.self = (DeclaredType) type.asType();
        this.elements = elements;
        this.types = types;
    }

    List<String> all() {
        try {
            List<String> lines = new ArrayList<>(List.of(declaration()));
            if (isOpen()) {
                lines.add(Api.OPEN);
            }
            supertypesOf(self)
                    .filter(parent -> !IMPLIED.contains(parent.asElement().toString()) && !isFolded(parent))
                    .map(parent -> "subtype of " + Spelling.of(parent))
                    .sorted()
                    .forEach(lines::add);
            List<Element> members = members();
            members.stream()
                    .filter(member -> isListed(member, members))
                    .sorted(Comparator.comparing(Element::getKind)
                            .thenComparing(member -> member.getSimpleName().toString())
                            .thenComparing(this::signatureOf))
                    .forEach(member -> lines.add(modifiersOf(member) + " " + signatureOf(member)));
            return lines.stream().distinct().toList();
        } catch (IllegalStateException e) {
            throw new AssertionError("Cannot describe " + type + ": " + e.getMessage() + ".", e);
        }
    }

    private String declaration() {
        // An enum is final or not by whether its constants have bodies.
        String modifiers = type.getKind() == ElementKind.CLASS
                ? modifiersOf(type)
                : type.getModifiers().contains(Modifier.PUBLIC) ? "public" : "protected";
        String kind = type.getKind().name().toLowerCase(Locale.ROOT).replace("annotation_type", "@interface");
        return modifiers + " " + kind + " " + type.getSimpleName() + Spelling.ofVariables(self.getTypeArguments());
    }

    private boolean isOpen() {
        if (type.getModifiers().contains(Modifier.FINAL) || type.getModifiers().contains(Modifier.SEALED)) {
            return false;
        }
        if (type.getKind().isInterface()) {
            String javadoc = elements.getDocComment(type);
            return javadoc == null || !javadoc.replaceAll("\\s+", " ").contains(CLOSED);
        }
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream().anyMatch(Spelling::isVisible);
    }

    private Stream<DeclaredType> supertypesOf(DeclaredType subtype) {
        TypeElement element = (TypeElement) subtype.asElement();
        if (IMPLIED.contains(element.toString())) {
            return Stream.empty();
        }
        // javac leaves an interface that it cannot find out of the direct supertypes.
        element.getInterfaces().stream()
                .filter(parent -> parent.getKind() == TypeKind.ERROR)
                .forEach(Spelling::of);
        return types.directSupertypes(subtype).stream()
                .map(DeclaredType.class::cast)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypesOf(parent)));
    }

    private static boolean isFolded(DeclaredType parent) {
        return parent.getKind() == TypeKind.DECLARED && !Spelling.isVisible(parent.asElement());
    }

    /** The type's visible members and those of its supertypes, overridden or not. */
    private List<Element> members() {
        Stream<Element> inherited = supertypesOf(self)
                .<Element>flatMap(parent -> parent.asElement().getEnclosedElements().stream())
                .filter(member -> member.getKind() != ElementKind.CONSTRUCTOR);
        return Stream.<Element>concat(type.getEnclosedElements().stream(), inherited)
                .filter(member -> member instanceof ExecutableElement || member instanceof VariableElement)
                .filter(member -> member.getKind() != ElementKind.RECORD_COMPONENT && Spelling.isVisible(member))
                .distinct()
                .toList();
    }

    private boolean isListed(Element member, List<Element> members) {
        if (members.stream().anyMatch(other -> overrides(other, member))) {
            return false;
        }
        if (isDemanded(member)) {
            return true;
        }
        boolean own = member.getEnclosingElement().equals(type) || !Spelling.isVisible(member.getEnclosingElement());
        boolean barsOverriding = isOpen() && member.getModifiers().contains(Modifier.FINAL);
        return own && (barsOverriding || members.stream().noneMatch(other -> repeats(member, other)));
    }

    private boolean repeats(Element member, Element inherited) {
        return overrides(member, inherited)
                && Spelling.isVisible(inherited.getEnclosingElement())
                && member.getModifiers().contains(Modifier.PUBLIC)
                        == inherited.getModifiers().contains(Modifier.PUBLIC)
                && signatureOf(member).equals(signatureOf(inherited));
    }

    private boolean overrides(Element member, Element other) {
        return member instanceof ExecutableElement method
                && other instanceof ExecutableElement overridden
                && elements.overrides(method, overridden, type);
    }

    /** Whether users' subtypes have to write it. */
    private boolean isDemanded(Element member) {
        return member.getModifiers().contains(Modifier.ABSTRACT)
                && !(member instanceof ExecutableElement method && method.getDefaultValue() != null)
                && !IMPLIED.contains(member.getEnclosingElement().toString())
                && isOpen();
    }

    /** How a method is implemented matters only to a subtype. */
    private String modifiersOf(Element element) {
        Set<Modifier> modifiers = EnumSet.copyOf(SHOWN);
        modifiers.retainAll(element.getModifiers());
        if (element.getKind() == ElementKind.METHOD && !isDemanded(element)) {
            modifiers.removeAll(
                    isOpen() ? Set.of(Modifier.ABSTRACT) : Set.of(Modifier.ABSTRACT, Modifier.DEFAULT, Modifier.FINAL));
        }
        return modifiers.stream().map(Modifier::toString).collect(Collectors.joining(" "));
    }

    private String signatureOf(Element member) {
        return member instanceof ExecutableElement method ? signatureOf(method) : signatureOf((VariableElement) member);
    }

    private String signatureOf(VariableElement field) {
        String signature = Spelling.of(types.asMemberOf(self, field)) + " " + field.getSimpleName();
        if (field.getKind() == ElementKind.ENUM_CONSTANT) {
            return signature + " with ordinal "
                    + ElementFilter.fieldsIn(type.getEnclosedElements()).indexOf(field);
        }
        Object value = field.getConstantValue();
        return value == null ? signature : signature + " = " + elements.getConstantExpression(value);
    }

    private String signatureOf(ExecutableElement method) {
        ExecutableType seen = (ExecutableType) types.asMemberOf(self, method);
        String name = method.getKind() == ElementKind.CONSTRUCTOR
                ? type.getSimpleName().toString()
                : Spelling.of(seen.getReturnType()) + " " + method.getSimpleName();
        String parameters = seen.getParameterTypes().stream().map(Spelling::of).collect(Collectors.joining(", "));
        String thrown =
                seen.getThrownTypes().stream().map(Spelling::of).sorted().collect(Collectors.joining(", "));
        return (Spelling.ofVariables(seen.getTypeVariables()) + " " + name).strip()
                + "(" + (method.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown)
                + (method.getDefaultValue() == null ? "" : " default " + method.getDefaultValue());
    }
}
