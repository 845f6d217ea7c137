package jackson3;

import com.fasterxml.jackson.annotation.JsonProperty;
import lombok.*;
import lombok.extern.jackson.Jacksonized;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

public class Tickets {
    @Value @Builder @Jacksonized @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
    public static class Ticket {
        @JsonProperty("no") int number;
        @Builder.Default String seatRow = "A";
    }

    public static void main(String[] arguments) {
        ObjectMapper mapper = new ObjectMapper();
        System.out.println(mapper.writeValueAsString(mapper.readValue("{\"no\": 7}", Ticket.class)));
    }
}
