package bank;

require macro bank.Times;
require macro contracts.Demand;

public class Account {
    private long cents;

    public long balance() {
        return cents;
    }

    public void deposit(long amount) {
        demand! amount > 0;
        cents += amount;
    }

    public void addInterest(int percent, int years) {
        times! years {
            cents += cents * percent / 100;
        }
    }
}
