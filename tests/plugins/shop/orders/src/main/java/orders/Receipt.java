package orders;

import lombok.Data;

@Data
public class Receipt {
    private String item;
}
