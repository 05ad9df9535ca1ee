public class railroad {
  // Section i may be entered at up to s[i] km/h, and is left at exactly t[i] km/h.
  // Return the least total length of track. It can be too large for 32 bits.
  public long plan_roller_coaster(int[] s, int[] t) {
    return 0;
  }
}
