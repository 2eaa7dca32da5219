using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Turbines;

/// <summary>The keys that describe a turbine type.</summary>
internal static class TurbineKeys
{
    private static readonly ValueRange Rating = ValidRanges.CurveValue with { Minimum = 0.001 };

    public static MapSchema Schema() =>
        new([
            .. SourceKeys.All,
            Text("name", "The type's name in results."),
            Text("type", "Which of a windIO file's turbine types, by its name, where it has several."),
            Number("diameter", ValidRanges.RotorDiameter, "Rotor diameter in metres."),
            Number("hub_height", ValidRanges.Height, "Hub height in metres."),
            Number(
                "air_density",
                AirDensity.Range,
                "In kg/m³; by default a windIO resource's, or 1.225. Picks a .wtg's table, and scales a Cp curve."
            ),
            OneOf("unit", Units.Power.Keys, "The unit of a table's power column."),
            Number("ct", ValidRanges.ThrustCoefficient, "A constant thrust coefficient, in place of a curve."),
            new(
                "power",
                "A power curve by formula, in place of a file's. "
                    + "Without a polynomial it is cubic from cut-in to rated.",
                Power()
            ),
            Number(
                "rated_kw",
                Rating,
                "The rating that scales a normalised curve, and counts towards max_capacity. "
                    + "By default the file's, else the power curve's peak."
            ),
            SoundReader.SchemaKey(),
            Number("cost", new ValueRange(0, 1e15), "The price of one, in place of the cost model's per_turbine."),
        ])
        {
            Shorthand = ["file"],
            ReplacingKeys = ["file"],
        };

    private static MapSchema Power() =>
        new(
            Numbers("polynomial", "Coefficients of 1, U, U² … giving kW, up to U⁴."),
            Number("cut_in", ValidRanges.CurveSpeed, "In m/s.").Required(),
            Number("cut_out", ValidRanges.CurveSpeed, "In m/s.").Required(),
            Number("rated_speed", ValidRanges.CurveSpeed, "The speed from which power is rated_kw."),
            Number("rated_kw", Rating, "Rated power, and the cap."),
            new(
                "weibull_mean",
                "Take each wind speed as a Weibull scale, and power as the mean over that distribution.",
                WeibullMean()
            )
        );

    private static MapSchema WeibullMean() =>
        new(
            Number("k", new ValueRange(0.5, 20), "The Weibull shape.").Required(),
            Number("bin", new ValueRange(0.05, 10), "The width of the speed bins, in m/s.").Required()
        );
}
