package shop;

import java.util.List;

public record Order(long id, Status status, List<Line> lines, Payment payment, Order replaces) {
    public record Line(String item, int count, double price) {}
}
