package orders;

import org.mapstruct.Mapper;

@Mapper
public interface Receipts {
    Receipt of(Order order);
}
