package plain;

import java.io.IOException;
import java.util.concurrent.locks.*;
import lombok.*;

class Locking {
    static class Plain {
        @SuppressWarnings("serial")
        static final ReentrantLock SHARED = new ReentrantLock() { @Override public String toString() { return ""; } };

        @Locked int held() { return ((ReentrantLock) $lock).getHoldCount(); }
        @Locked static int heldByClass() { return ((ReentrantLock) $LOCK).getHoldCount(); }
        @Locked("SHARED") int heldShared(@NonNull String text) { return SHARED.getHoldCount(); }
        @Locked("SHARED") @SneakyThrows void fail() { throw new IOException("" + SHARED.getHoldCount()); }
        int released() { return SHARED.getHoldCount(); }
        @Locked void empty() {}
    }

    static class Shared {
        private String state() {
            val lock = (ReentrantReadWriteLock) $lock;
            return lock.getReadHoldCount() + " " + lock.getWriteHoldCount();
        }

        @Locked.Read String read() { return state(); }
        @Locked.Write String write() { return state() + " " + read(); }
        String zAfter() { return state(); }
        @Locked.Read static int readByClass() { return ((ReentrantReadWriteLock) $LOCK).getReadHoldCount(); }
    }

    /** The annotation that is written last is outermost. */
    static class Ordered {
        static boolean inMonitor;
        static final String MONITOR = "monitor";
        @SuppressWarnings("serial") static final Lock GATE = new ReentrantLock() {
            @Override public void lock() { inMonitor = Thread.holdsLock(MONITOR); super.lock(); }
            @Override public String toString() { return ""; }
        };

        @Locked("GATE") @Synchronized("MONITOR") boolean monitorFirst() { return inMonitor; }
        @Synchronized("MONITOR") @Locked("GATE") boolean gateFirst() { return inMonitor; }
    }

    static class Given {
        static int locks;
        @SuppressWarnings("serial") static final Lock GATE = new ReentrantLock() {
            @Override public void lock() { locks++; super.lock(); }
            @Override public String toString() { return ""; }
        };

        @Getter(onMethod_ = {@Locked("GATE"), @Synchronized})
        @Setter(onMethod_ = {@SneakyThrows, @Deprecated}, onParam_ = @NonNull) String text;

        int zLocks() { return locks; }
    }
}
