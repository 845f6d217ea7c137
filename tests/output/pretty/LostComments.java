require macro m.M:*;

class LostComments {
	void f(int n) {
		same! {
			// lead
			n++; // one

			// two
			log! n;
			n--; // last
			// end
		}
		each! {
			// lead
			n--; // one

			/** two */
			log! n;
			n--; // last
		}
	}
}
