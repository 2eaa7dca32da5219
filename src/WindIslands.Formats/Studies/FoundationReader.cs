using WindIslands.Farm.Costs;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Surfaces;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

internal static class FoundationReader
{
    public const string Key = "cost.foundation";

    private const int MostCoefficients = 8;
    private const double Dearest = 1e15;

    /// <summary>Depths are held in single precision, where one at the table's end may lie a hair beyond it.</summary>
    private const int DepthDecimals = 2;

    public static SchemaKey SchemaKey() =>
        new(
            "foundation",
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

    /// <returns>Null where the study has no such key.</returns>
    public static FoundationCost? Read(YamlValue keys, Reading reading)
    {
        if (keys.At(Key) is not { } settings)
            return null;
        if (settings["polynomial"] is not { } polynomial)
            return ReadTable(settings, reading);
        if (settings.Entries.Count > 1)
            throw settings.Fault("give either a polynomial, or depth and value.");

        double[] coefficients = [.. polynomial.OneOrMany().Select(coefficient => coefficient.Number())];
        if (coefficients.Length is 0 or > MostCoefficients)
            throw polynomial.Fault($"list from 1 to {MostCoefficients} coefficients, the constant first.");
        reading.Assume(Key, string.Join(" + ", coefficients.Select(Term)));
        return new(coefficients);
    }

    /// <summary>Checks the prices at the depths in which turbines may stand.</summary>
    public static void Check(Study study, YamlValue keys, Reading reading)
    {
        if (study.Foundation is not { } cost)
            return;
        double[] depths = [.. DepthsOfTurbines(study)];
        var cheapest = depths.DefaultIfEmpty().MinBy(cost.At);
        if (cost.At(cheapest) < 0 && (depths.Length > 0 || !cost.VariesWithDepth()))
            reading.Refuse(
                keys.At(Key)!
                    .Fault(
                        $"a foundation in {cheapest:0.#} m of water would cost {cost.At(cheapest):#,0.##}. "
                            + "Check the coefficients: the constant comes first, and depths are positive."
                    )
            );
        if (cost.Depths is not [var first, .., var last] || depths.Length == 0)
            return;
        var (least, most) = (Math.Round(depths.Min(), DepthDecimals), Math.Round(depths.Max(), DepthDecimals));
        if (least >= first && most <= last)
            return;
        double[] covering =
        [
            .. cost.Depths.Union([Math.Min(first, Math.Floor(least)), Math.Max(last, Math.Ceiling(most))]).Order(),
        ];
        reading.Refuse(
            keys.At(Key)!
                .Fault(
                    $"it covers {first} to {last} m, and the site is {(least < most ? $"{least} to " : "")}{most} m deep. "
                        + $"Give the prices at those depths{(most > last ? ", or set site.max_depth" : "")}."
                )
                .SettledBy(
                    Key,
                    $"{{depth: [{string.Join(", ", covering)}], value: [{string.Join(", ", covering.Select(cost.At))}]}}"
                )
        );
    }

    /// <summary>Wherever the rules allow one, and of the built ones.</summary>
    private static IEnumerable<double> DepthsOfTurbines(Study study)
    {
        if (study.Site.Depth is not { } grid)
            return [];
        var distances = new SiteDistances(study.Site);
        var open = DepthReader
            .PlacesOnSite(study)
            .Where(place =>
                !(grid.At(place) > study.Site.MaxDepth)
                && distances.InsideExclusions(place).All(exclusion => exclusion.Metres <= 0)
            );
        return open.Concat(study.BuiltLayout().Positions).Select(grid.At).Where(double.IsFinite);
    }

    private static ParameterSchema Within(double least, double most) => ParameterSchema.Number(new(least, most));

    private static string Term(double coefficient, int power) =>
        power switch
        {
            0 => $"{coefficient}",
            1 => $"{coefficient} × depth",
            _ => $"{coefficient} × depth^{power}",
        };

    private static FoundationCost ReadTable(YamlValue settings, Reading reading)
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
            Key,
            $"linear between {string.Join(", ", prices.Zip(depths, (price, depth) => $"{price} at {depth} m"))}"
        );
        return new(Polynomial: null, depths, prices);
    }
}
