package orders;

import lombok.Data;

@Data
public class Order {
    private String item;
}
