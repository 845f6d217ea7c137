import rules.CountingCats;
import rules.Naming;
import zoo.Cat;
import zoo.Dog;
import zoo.Keeper;

require macro aspectj.Aspects:*;

public class Main {
    public static void main(String[] args) {
        Object cat = new Cat(), dog = new Dog();
        System.out.println((cat instanceof java.io.Serializable) + " " + (dog instanceof Runnable));
        ((Runnable) dog).run();

        Naming.Named first = (Naming.Named) cat, second = (Naming.Named) dog;
        System.out.println(second.describe() + ", " + first.describe());
        first.rename("Tom");
        System.out.println(second.describe() + ", " + first.describe());

        Keeper keeper = new Keeper();
        keeper.feed((Cat) cat, 3);
        keeper.feed((Cat) cat, 30);
        System.out.println(CountingCats.hasAspect(cat) + " " + CountingCats.aspectOf(cat).meals());
        System.out.println(CountingCats.hasAspect(new Cat()));
        System.out.println(keeper.sweep());
    }
}
