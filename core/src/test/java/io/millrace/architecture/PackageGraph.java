package io.millrace.architecture;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which packages use which. */
record PackageGraph(Set<Use> uses) {
    record Use(String from, String to) {
        @Override
        public String toString() {
            return from + " -> " + to;
        }
    }

    PackageGraph without(Collection<Use> left) {
        Set<Use> rest = new HashSet<>(uses);
        rest.removeAll(left);
        return new PackageGraph(rest);
    }

    List<Use> usesInCycles() {
        return uses.stream().filter(this::closesCycle).toList();
    }

    /** Whether the used package leads back to its user. */
    boolean closesCycle(Use use) {
        Set<String> reached = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(use.to()));
        while (!waiting.isEmpty()) {
            String next = waiting.pop();
            if (reached.add(next)) {
                uses.stream().filter(each -> each.from().equals(next)).forEach(each -> waiting.push(each.to()));
            }
        }
        return reached.contains(use.from());
    }
}
