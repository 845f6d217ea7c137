// A licence.
require macro m.M:*;

class Members {
    int first;
    props! alpha beta theThirdAndLongestProperty anotherQuiteLongProperty;
    int last;
}

@Data
class Spread {
    int x;

    int y() { return 1; }
}
@Data class OneLine { int x; int y; }
