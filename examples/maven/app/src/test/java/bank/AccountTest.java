package bank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import contracts.BrokenContract;
import org.junit.jupiter.api.Test;

require macro bank.Thrown;
require macro bank.Times;
require macro contracts.Demand;

class AccountTest {
    private final Account account = new Account();

    @Test
    void interestCompounds() {
        times! 4 {
            account.deposit(2500);
        }
        account.addInterest(10, 2);
        demand! account.balance() == 12100;
    }

    @Test
    void aBrokenContractNamesItsConditionAndItsLine() {
        var broken = thrown! BrokenContract {
            account.deposit(-1);
        };
        assertEquals("broken contract: amount > 0", broken.getMessage());
        assertEquals(14, broken.getStackTrace()[0].getLineNumber());
    }
}
