package shop;

import java.util.List;

public sealed interface Payment {
    record Card(String holder, boolean checked) implements Payment {}

    record Split(List<Payment> parts) implements Payment {}

    record Cash() implements Payment {}
}
