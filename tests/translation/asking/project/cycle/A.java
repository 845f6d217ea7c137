package cycle;

require macro m.Ask:*;

class A {
    String inA;
    mirror! B;
}
