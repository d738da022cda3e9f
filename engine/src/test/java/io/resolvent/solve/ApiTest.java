package io.resolvent.solve;

import io.resolvent.testing.PublicApi;
import org.junit.jupiter.api.Test;

class ApiTest {
    @Test
    void theModuleOffersExactlyWhatItsListingSays() throws Exception {
        PublicApi.check(Settings.class);
    }
}
