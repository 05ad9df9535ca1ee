// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: javac grader.java railroad.java && java grader < example.in
import java.util.Scanner;

public class grader {
  public static void main(String[] arguments) {
    Scanner input = new Scanner(System.in);
    int n = input.nextInt();
    int[] s = new int[n];
    int[] t = new int[n];
    for (int i = 0; i < n; i++) {
      s[i] = input.nextInt();
      t[i] = input.nextInt();
    }
    System.out.println(new railroad().plan_roller_coaster(s, t));
  }
}
