package broken;

import absent.Gone;

public class Half extends Gone implements Lost, Runnable {
    public Gone gone;
    public java.util.List<String> known(Gone gone) { return 1 + ; }
    public void run() { undefined(); }
    public long last
