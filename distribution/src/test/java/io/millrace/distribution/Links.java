package io.millrace.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the manual's relative links. */
final class Links {
    private static final Pattern LINK = Pattern.compile("(?:]\\(|^\\[[^]]+]: +)([^)\\s]+)");

    private Links() {}

    /** Gives the page, line and target of each link to a file or a heading that does not exist. */
    static List<String> brokenIn(Path root) throws IOException {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.allIn(root)) {
            for (int i = 0; i < page.prose().size(); i++) {
                Matcher link = LINK.matcher(page.prose().get(i).replaceAll("`[^`]*`", ""));
                while (link.find()) {
                    String target = link.group(1);
                    if (!target.matches("[a-z]+:.*") && !exists(root, root.resolve(page.name()), target)) {
                        broken.add(page.name() + ":" + (i + 1) + ": " + target);
                    }
                }
            }
        }
        return broken;
    }

    private static boolean exists(Path root, Path from, String target) throws IOException {
        String[] parts = target.split("#", 2);
        Path file = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]).normalize();
        return file.startsWith(root)
                && Files.exists(file)
                && (parts.length == 1 || anchorsOf(Page.read(root, file)).contains(parts[1]));
    }

    /** Names the headings as GitHub does. */
    private static Set<String> anchorsOf(Page page) {
        Set<String> anchors = new HashSet<>();
        for (String line : page.prose()) {
            if (line.matches("#+ .*")) {
                String anchor = line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-');
                int repeats = 0;
                while (!anchors.add(repeats == 0 ? anchor : anchor + "-" + repeats)) {
                    repeats++;
                }
            }
        }
        return anchors;
    }
}
