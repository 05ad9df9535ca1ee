import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.StringTokenizer;

/** Reads a test in either input format, calls the solution, and prints its answer. */
public class grader {
  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    int n = Integer.parseInt(new StringTokenizer(input.readLine()).nextToken());
    int[] s = new int[n];
    int[] t = new int[n];
    for (int i = 0; i < n; i++) {
      StringTokenizer line = new StringTokenizer(input.readLine());
      s[i] = Integer.parseInt(line.nextToken());
      t[i] = Integer.parseInt(line.nextToken());
    }
    System.out.println(new railroad().plan_roller_coaster(s, t));
  }
}
