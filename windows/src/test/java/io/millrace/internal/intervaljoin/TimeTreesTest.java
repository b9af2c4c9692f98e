package io.millrace.internal.intervaljoin;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.memory.RowPool;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTreesTest {
    private static final int TREES = 3;

    private final MemoryBudget budget = new MemoryBudget(1 << 28);
    private final MemoryAccount account = budget.openAccount("trees", e -> {});
    private final Column roots = new Column(account, TimeTrees.LINK_BYTES);
    private final TimeTrees trees = new TimeTrees(account);

    private record Node(long timestamp, int number) {}

    @AfterEach
    void free() {
        account.close();
        budget.close();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void treesBehaveLikeStablySortedLists(int seed) {
        Random random = new Random(seed);
        int spread = seed % 2 == 0 ? 8 : 2000;
        List<List<Node>> models =
                Stream.<List<Node>>generate(ArrayList::new).limit(TREES).toList();
        for (int step = 0; step < 6000; step++) {
            int tree = random.nextInt(TREES);
            List<Node> model = models.get(tree);
            long root = roots.write(tree);
            long time = random.nextInt(-spread, spread);
            int action = random.nextInt(10);
            if (action < (step / 1500 % 2 == 0 ? 5 : 2)) {
                Node node = new Node(time, trees.create(time));
                model.add(node);
                model.sort(Comparator.comparingLong(Node::timestamp));
                assertThat(trees.insert(root, node.number()))
                        .isEqualTo(model.get(0).equals(node));
            } else if (action < 7) {
                long link = trees.linkToFirst(root);
                assertThat(TimeTrees.target(link))
                        .isEqualTo(model.isEmpty() ? RowPool.NONE : model.get(0).number());
                if (!model.isEmpty()) {
                    trees.removeFirst(link);
                    model.remove(0);
                }
            } else {
                long through = time + random.nextInt(-1, spread);
                assertThat(walk(root, time, through))
                        .isEqualTo(model.stream()
                                .filter(node -> node.timestamp() > time && node.timestamp() <= through)
                                .toList());
            }
        }
        assertThat(trees.size()).isEqualTo(models.stream().mapToInt(List::size).sum());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascending", "descending", "equal", "converging", "sliding"})
    void aTreeStaysShallowWhateverTheOrderOfItsTimestamps(String order) {
        int count = 1 << 17;
        long root = roots.write(0);
        for (int i = 0; i < (order.equals("sliding") ? 3 * count : count); i++) {
            long timestamp = switch (order) {
                case "descending" -> -i;
                case "equal" -> 7;
                case "converging" -> i % 2 == 0 ? i : 2L * count - i;
                default -> i;
            };
            trees.insert(root, trees.create(timestamp));
            if (i >= count) {
                trees.removeFirst(trees.linkToFirst(root));
            }
        }
        // A random tree of this size is about 42 high, and each further level is less likely than the last.
        assertThat(trees.height(root)).isBetween(18, 80);
        assertThat(walk(root, Long.MIN_VALUE, Long.MAX_VALUE)).hasSize(count);
    }

    private List<Node> walk(long root, long after, long through) {
        List<Node> found = new ArrayList<>();
        trees.seek(root, after, through);
        for (int node = trees.next(); node != RowPool.NONE; node = trees.next()) {
            found.add(new Node(trees.timestamp(node), node));
        }
        return found;
    }
}
