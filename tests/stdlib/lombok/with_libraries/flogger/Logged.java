package flogger;

import lombok.extern.flogger.Flogger;

@Flogger class Logged {
    static String kind() { return log.getClass().getName() + log.atInfo().isEnabled(); }
}
