using System.Text.RegularExpressions;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The turbulence that a mast measured.</summary>
/// <param name="Column">The title of the speed's deviation.</param>
/// <param name="Deviation">Of the intensity among the records. Null where they are too few to show one.</param>
internal sealed record MastTurbulence(string Column, TurbulenceCurve Mean, TurbulenceCurve? Deviation);

/// <summary>A series' column of the speed's standard deviation within each record.</summary>
internal static partial class MastDeviation
{
    /// <summary>Loggers' error codes, such as 99.9 and 999, pass any deviation.</summary>
    private const double LeastErrorCode = 99;

    /// <summary>In m/s. Below it no turbine runs, and the ratio of a stalling cup says nothing.</summary>
    private const double LeastSpeed = 2.5;

    /// <summary>A whole speed with fewer records takes its turbulence from those beside it.</summary>
    private const int FewestRecords = 10;

    /// <param name="speed">The column of mean speeds.</param>
    /// <param name="unitFactor">Metres per second in one of its units.</param>
    /// <param name="sampleOf">As for <see cref="TabularTurbulence"/>.</param>
    /// <returns>Null where it has no such column, or nothing in it.</returns>
    public static MastTurbulence? Read(
        WindSheet sheet,
        Heading speed,
        double unitFactor,
        Func<TableRecord, int, (double Speed, double Weight)?> sampleOf
    )
    {
        if (ColumnOf(sheet.Header, speed) is not { } column)
            return null;
        var factor =
            column.Unit is { } unit && unit != speed.Unit
                ? Units.Speed.GetValueOrDefault(unit, unitFactor)
                : unitFactor;

        // IEC 61400-1 takes the deviation to be the same at every height, so it is set against the speed at the hub.
        SortedDictionary<double, Bin> bins = [];
        foreach (var (index, record) in sheet.SeriesRecords().Index())
        {
            if (
                sampleOf(record, index) is (>= LeastSpeed and var atHub, var weight)
                && record.NumberOrGap(column) is > 0 and < LeastErrorCode and var deviation
            )
                bins[Math.Round(atHub)] = bins.GetValueOrDefault(Math.Round(atHub))
                    .With(deviation * factor / atHub, weight);
        }
        if (bins.Count == 0)
            return null;

        var mean = bins.Values.Sum(bin => bin.Sum) / bins.Values.Sum(bin => bin.Weight);
        if (mean is < 0.01 or > 0.5)
            throw sheet.Source.Fault(
                $"'{column.Text}' gives a mean turbulence intensity of {mean:G3}, so it is no deviation of "
                    + $"the speed. Name the right column with {sheet.Header.KeyOf(Quantity.SpeedDeviation)}, or none.",
                sheet.Header.PartOf(Quantity.SpeedDeviation),
                "none"
            );
        var full = bins.Where(bin => bin.Value.Records >= FewestRecords).ToList();
        return full.Count == 0
            ? new(column.Text, TurbulenceCurve.Constant(mean), Deviation: null)
            : new(column.Text, CurveOf(bin => Math.Min(1, bin.Mean)), CurveOf(bin => bin.Deviation));

        TurbulenceCurve CurveOf(Func<Bin, double> figure) =>
            new([.. full.Select(bin => bin.Key)], [.. full.Select(bin => figure(bin.Value))]);
    }

    /// <summary>
    /// The one that the study names; else the deviation whose title is otherwise the speed's, as "Spd80mNStd" is to
    /// "Spd80mN"; else the only one that can be of a speed at that height.
    /// </summary>
    private static Heading? ColumnOf(Header header, Heading speed)
    {
        if (header.IsChosen(Quantity.SpeedDeviation))
            return header.Has(Quantity.SpeedDeviation) ? header.Column(Quantity.SpeedDeviation) : null;

        var deviations = header.Headings.Where(column => column.Index != speed.Index && IsDeviation(column)).ToList();
        var found = deviations.FindAll(column => StemOf(column) == StemOf(speed));
        if (found.Count == 0)
            found = deviations.FindAll(MayBeOfSpeed);
        return found is [var only] ? only : null;

        bool MayBeOfSpeed(Heading column)
        {
            var rest = Heading.Of(column.Index, Statistic().Replace(Heading.Plain(column.Text), " "));
            var isBare = StemOf(column) == "" && column.Index == speed.Index + 1;
            var isAlone =
                header.Headings.Count(other =>
                    Quantity.Speed.IsNameOf(other) && !IsDeviation(other) && !other.IsStatistic
                ) <= 1;
            var height = WindSheet.OwnHeight(rest);
            return isBare
                || (Quantity.Speed.IsNameOf(rest) && (height is null ? isAlone : height == WindSheet.OwnHeight(speed)));
        }
    }

    private static bool IsDeviation(Heading column) =>
        column.Texts.Any(text => Deviation().IsMatch(TitleOf(text)))
        && (column.Unit is null || Units.Speed.ContainsKey(column.Unit));

    /// <summary>What tells its sensor from the others.</summary>
    private static string StemOf(Heading column) =>
        string.Concat(Statistic().Replace(Unit().Replace(TitleOf(column.Text), ""), "").Where(char.IsLetterOrDigit));

    /// <summary>windPRO appends a description after a bar.</summary>
    private static string TitleOf(string text) => Heading.Plain(text.Split('|')[0]);

    private const string DeviationWords =
        @"(standard[ _]?)?deviation|std?\.?[ _]?dev|stabw|standardabweichung|sigma|σ|std|sd(?![a-z])|(?<![a-z])sd";

    [GeneratedRegex(DeviationWords)]
    private static partial Regex Deviation();

    [GeneratedRegex(DeviationWords + "|average|avg|mean")]
    private static partial Regex Statistic();

    [GeneratedRegex(@"[\[(](?![^\])]*[0-9] ?m(?![a-z/]))[^\])]*[\])]")]
    private static partial Regex Unit();

    /// <summary>The weighted sums of the intensities at one whole speed.</summary>
    private readonly record struct Bin(int Records, double Weight, double Sum, double SumOfSquares)
    {
        public double Mean => Sum / Weight;

        /// <summary>Of a sample.</summary>
        public double Deviation =>
            Math.Sqrt(Math.Max(0, SumOfSquares / Weight - Mean * Mean) * Records / (Records - 1));

        public Bin With(double intensity, double weight) =>
            new(Records + 1, Weight + weight, Sum + weight * intensity, SumOfSquares + weight * intensity * intensity);
    }
}
