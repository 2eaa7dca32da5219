namespace WindIslands.Search.Algorithms.Memetic;

internal static class Tuning
{
    public static double Of(string name, double byDefault) =>
        Environment.GetEnvironmentVariable("WI_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : byDefault;
}
