package typed;

import lombok.AllArgsConstructor;
import lombok.Data;

@Data @AllArgsConstructor public class Person {
    String name;
    int age;
}
