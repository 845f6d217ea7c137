package app;

require macro m.Twice;

class Main {
    int four = twice!(1 + 1);
}
