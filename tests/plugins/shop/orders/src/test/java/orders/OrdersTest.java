package orders;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

require macro orders.Greet;
require macro texts.Shout:*;

class OrdersTest {
    @Test
    void aMapperSeesGeneratedAccessors() {
        Order order = new Order();
        order.setItem(shout! tea);
        assertEquals("Receipt(item=TEA!)", new ReceiptsImpl().of(order).toString());
    }

    @Test
    void settingsComeFromBothPlaces() {
        assertEquals("CAFÉ! from the settings file from the POM", greet!);
    }

    @Test
    void aMacroSeesTheTypesOfModulesAndJars() {
        assertEquals("Java 11: getText", methods! texts.Slogan);
        assertEquals("Java 11: value", methods! org.junit.jupiter.api.Tag);
    }
}
