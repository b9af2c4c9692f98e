package io.millrace.internal.codec;

import java.util.List;
import java.util.Objects;

/** User classes of every derivable sort. */
final class Samples {
    private Samples() {}

    enum Side {
        BUY,
        SELL {
            @Override
            public String toString() {
                return "sell";
            }
        }
    }

    record Total(long sum, long count) {}

    record Primitives(boolean z, byte y, short s, char c, int i, long j, float f, double d) {}

    record Box(Object content) {}

    record Tagged(String name, List<String> tags) {}

    sealed interface Expression permits Literal, Plus {}

    record Literal(int value) implements Expression {}

    record Plus(Expression left, Expression right) implements Expression {}

    static class Entity {
        private final long id;

        Entity(long id) {
            this.id = id;
        }

        long id() {
            return id;
        }
    }

    static final class Account extends Entity {
        private Object owner;
        double balance;
        transient String cache = "fresh";

        private Account() {
            super(-1);
        }

        Account(long id, Object owner, double balance) {
            super(id);
            this.owner = owner;
            this.balance = balance;
        }

        Object owner() {
            return owner;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Account that
                    && id() == that.id()
                    && Objects.equals(owner, that.owner)
                    && Double.compare(balance, that.balance) == 0;
        }

        @Override
        public int hashCode() {
            return Objects.hash(id(), owner, balance);
        }

        @Override
        public String toString() {
            return "Account[" + id() + ", " + owner + ", " + balance + "]";
        }
    }

    /** A POJO without hashCode. */
    static final class Node {
        Object next;

        static Node chain(int length) {
            Node head = null;
            for (int i = 0; i < length; i++) {
                Node node = new Node();
                node.next = head;
                head = node;
            }
            return head;
        }
    }
}
