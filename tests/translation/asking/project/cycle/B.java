package cycle;

require macro m.Ask:*;

class B {
    String inB;
    mirror! C;
}
