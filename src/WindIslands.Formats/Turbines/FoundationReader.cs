using WindIslands.Farm.Turbines;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Reads the <c>foundation</c> of the cost model, or of a turbine type.</summary>
internal static class FoundationReader
{
    public const string Key = "foundation";

    private const int MostCoefficients = 8;
    private const double Dearest = 1e15;

    public static SchemaKey SchemaKey() =>
        new(
            Key,
            "The price of one foundation: a sum, or by the depth of water in metres.",
            new MapSchema(
                new(
                    "polynomial",
                    "Coefficients of 1, depth, depth² and so on.",
                    ListSchema.OneOrMany(Within(-Dearest, Dearest))
                ),
                new(
                    "depth",
                    "Rising depths, between which prices are linear.",
                    new ListSchema(Within(-11_000, 11_000))
                ),
                new("value", "The price at each.", new ListSchema(Within(0, Dearest)))
            )
            {
                Shorthand = ["polynomial"],
            }
        );

    /// <param name="owner">The study's key that has these settings, such as <c>cost</c>.</param>
    /// <returns>Null where they have no such key.</returns>
    public static FoundationCost? Read(string owner, YamlValue? ofOwner, Reading reading)
    {
        var key = $"{owner}.{Key}";
        if (ofOwner?[Key] is not { } settings)
            return null;
        if (settings["polynomial"] is not { } polynomial)
            return ReadTable(key, settings, reading);
        if (settings.Entries.Count > 1)
            throw settings.Fault("give either a polynomial, or depth and value.");

        double[] coefficients = [.. polynomial.OneOrMany().Select(coefficient => coefficient.Number())];
        if (coefficients.Length is 0 or > MostCoefficients)
            throw polynomial.Fault($"list from 1 to {MostCoefficients} coefficients, the constant first.");
        reading.Assume(key, string.Join(" + ", coefficients.Select(Term)));
        return new(coefficients);
    }

    private static ParameterSchema Within(double least, double most) => ParameterSchema.Number(new(least, most));

    private static string Term(double coefficient, int power) =>
        power switch
        {
            0 => $"{coefficient}",
            1 => $"{coefficient} × depth",
            _ => $"{coefficient} × depth^{power}",
        };

    private static FoundationCost ReadTable(string key, YamlValue settings, Reading reading)
    {
        var depths = settings.Need("depth").Tensor().Values;
        var prices = settings.Need("value").Tensor().Values;
        if (depths.Length != prices.Length || depths.Length == 0)
            throw settings.Fault(
                $"depth has {depths.Length} values and value has {prices.Length}. Give a price for each depth."
            );
        if (depths.Min() < 0)
            throw settings
                .Need("depth")
                .Fault("it has negative values, as elevations do. Give metres of water, which are positive.");
        if (depths.Distinct().Count() < depths.Length)
            throw settings.Need("depth").Fault("a depth is listed twice. Keep one.");

        Array.Sort(depths, prices);
        reading.Assume(
            key,
            $"linear between {string.Join(", ", prices.Zip(depths, (price, depth) => $"{price} at {depth} m"))}"
        );
        return new(Polynomial: null, depths, prices);
    }
}
