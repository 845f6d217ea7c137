import epp.Symbol;

require macro epp.*;

SystemMixin Core {
    class Describer {
        define String describe(Symbol token) {
            return "the name " + token;
        }
    }
}

SystemMixin Operators {
    class Describer {
        String describe(Symbol token) {
            return token == :"+" || token == :"-" ? "the operator " + token : original(token);
        }
    }
}

SystemMixin Counting {
    class Describer {
        int count;

        String describe(Symbol token) {
            return ++count + ". " + original(token);
        }
    }
}

public class Main {
    static final Symbol FIRST = :width;

    public static void main(String[] args) {
        Describer describer = new Describer();
        for (Symbol token : new Symbol[] {:width, :"+", :margin}) {
            System.out.println(describer.describe(token));
        }
        System.out.println((FIRST == :width) + " " + (FIRST == :margin) + " " + (:"+" == Symbol.intern("+")));

        // System.out.println("This is a comment.");
        //: System.out.println("This is code, after " + describer.count + " tokens.");
    }
}
