package app;



class Main {
    int four = 2 * (1 + 1);
}
