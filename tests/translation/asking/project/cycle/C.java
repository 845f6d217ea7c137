package cycle;

require macro m.Ask:*;

class C {
    String inC;
    mirror! A;
}
