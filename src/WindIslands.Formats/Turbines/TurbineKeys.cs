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
            Text("name", "The type's name in results."),
            .. OfCurves(),
            .. ClassReader.SchemaKeys(),
            Number("cost", new ValueRange(0, 1e15), "The price of one, in place of the cost model's per_turbine."),
            FoundationReader.SchemaKey(),
            Number("yearly_per_kw", new ValueRange(0, 1e15), "Its running cost, in place of the project cost model's."),
            new(
                ModeReader.Key,
                "Quieter ways to run it at night, each with a name, curves and a sound. It may stop only if stop is listed.",
                ListSchema.OneOrMany(
                    new MapSchema([Text("name", "The mode's name in results.").Required(), .. OfCurves()])
                    {
                        Shorthand = ["name"],
                    }
                )
            ),
        ])
        {
            Shorthand = ["file"],
            ReplacingKeys = ["file"],
        };

    /// <summary>Those that a mode has too.</summary>
    private static SchemaKey[] OfCurves() =>
        [
            .. SourceKeys.All,
            Text("type", "Which of a windIO file's turbine types, by its name, where it has several."),
            Number("diameter", ValidRanges.RotorDiameter, "Rotor diameter in metres."),
            Number("hub_height", ValidRanges.Height, "Hub height in metres."),
            Number(
                AirDensity.Key,
                AirDensity.Range,
                "The site's, in kg/m³, to which the curves are moved. By default the wind file's, else the curves' own."
            ),
            Number(
                AirDensity.CurveKey,
                AirDensity.Range,
                "The air density that the curves are for. By default the file's, else 1.225."
            ),
            Count(WtgFile.TableKey, Limits.CurvePoints, "Which of a .wtg's tables, counted from 1."),
            Number(
                CutOut.Key,
                ValidRanges.CurveSpeed,
                "In m/s. The curves are cut there, or carried on at level power."
            ),
            OneOf(
                TurbineCheck.Key,
                ["physics", "none"],
                "With none, curves are taken as they are, even beyond Betz, with a dip, or without thrust."
            ),
            OneOf("unit", Units.Power.Keys, "The unit of power in a table or a windIO file."),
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
                "The rating, which scales a normalised curve and caps a Cp curve. "
                    + "By default the file's, else the power curve's peak."
            ),
            Number(
                "blade_width",
                new ValueRange(0.3, 15),
                "The mean of a blade's greatest width and that at 90% of the radius, in metres, for the reach of its shadow."
            ),
            .. SoundReader.SchemaKeys(),
        ];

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
