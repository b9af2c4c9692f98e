package io.millrace.internal.runner;

/** Finds the loader through which a job looks up the classes that checkpoints and journals name. */
public final class UserClasses {
    private UserClasses() {}

    /**
     * The thread's context loader, or that of a caller if it descends from that one, and so sees more. Java 17 runs a
     * source file in such a loader, without making it the thread's. A host that gives each plugin a Millrace of its own
     * may keep its context loader too, and then Millrace's loader stands in for that.
     */
    public static ClassLoader ofCaller() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        ClassLoader base = context != null && seesThisMillrace(context) ? context : UserClasses.class.getClassLoader();
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(frame -> frame.getDeclaringClass().getClassLoader())
                        .filter(loader -> loader != null && descends(loader, base))
                        .findFirst()
                        .orElse(base));
    }

    private static boolean seesThisMillrace(ClassLoader loader) {
        try {
            return Class.forName(UserClasses.class.getName(), false, loader) == UserClasses.class;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static boolean descends(ClassLoader loader, ClassLoader ancestor) {
        ClassLoader parent = loader.getParent();
        return parent != null && (parent == ancestor || descends(parent, ancestor));
    }
}
