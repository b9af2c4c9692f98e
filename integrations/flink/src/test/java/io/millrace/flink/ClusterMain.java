package io.millrace.flink;

import java.io.IOException;
import java.util.Arrays;

/** Runs a main class of Flink's until its standard input ends, so that it never outlives the test. */
public final class ClusterMain implements Runnable {
    public static void main(String[] args) throws Exception {
        Thread watch = new Thread(new ClusterMain());
        watch.setDaemon(true);
        watch.start();
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, (Object)
                Arrays.copyOfRange(args, 1, args.length));
    }

    @Override
    public void run() {
        try {
            System.in.readAllBytes();
        } catch (IOException e) {
            e.printStackTrace();
        }
        Runtime.getRuntime().halt(1);
    }
}
