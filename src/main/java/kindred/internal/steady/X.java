package kindred.internal.steady;

public final class X { public static int its; public static double d(String k, double v) { return Double.parseDouble(System.getProperty("x." + k, "" + v)); } }
