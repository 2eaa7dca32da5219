using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>A reanalysis in NetCDF, such as ERA5: u and v, or speed and direction, along time at one place.</summary>
internal sealed class NetCdfSeries : IWindFormat
{
    private static readonly string[] WindIoVariables = ["wind_direction", "probability", "weibull_a"];

    public string Name => "a NetCDF time series";

    public bool Recognises(InputFile file)
    {
        if (!NetCdfFile.Recognises(file))
            return false;
        var variables = NetCdfFile.Read(file);
        return !WindIoVariables.Any(variables.Entries.ContainsKey) && PairIn(Headings(variables)) is not null;
    }

    public WindData Read(Source source, WindSettings settings)
    {
        settings.MarkUsed("where");
        var variables = source.Reading.Documents.Read(source.File);
        var headings = Headings(variables);
        var (firstKind, secondKind) = PairIn(headings)!.Value;
        var first = AtHeight(firstKind.In(headings), settings.ChooseHeight);
        var second = AtHeight(secondKind.In(headings), heights =>
            WindSettings.Nearest(heights, WindSheet.OwnHeight(first) ?? 0)
        );
        source.Assume("columns", $"{firstKind.Label} from '{first.Text}', {secondKind.Label} from '{second.Text}'");

        var slice = new NetCdfSlice(source, variables, variables.Need(first.Text), settings);
        var firsts = slice.Of(variables.Need(first.Text));
        var seconds = slice.Of(variables.Need(second.Text));
        var times = TimeAxis.Read(variables[slice.TimeDimension]);
        var unit = Units.OfVariable(variables.Need(first.Text));
        var isTowards = firstKind == Quantity.Speed && second.IsTowards;
        if (isTowards)
            source.Assume("directions", $"'{second.Text}' says where the wind goes, so it was turned by 180°");
        var series = new TimeSeries(
            source,
            settings,
            settings.UnitFactor(unit),
            settings.ShearFactor(slice.Height ?? WindSheet.OwnHeight(first))
        )
        {
            IsTowards = isTowards,
        };
        return series.Read(Enumerable.Range(0, firsts.Length).Select(RecordAt));

        WindRecord RecordAt(int i)
        {
            var record =
                firstKind == Quantity.Eastward
                    ? WindRecord.OfComponents(firsts[i], seconds[i])
                    : new(seconds[i], firsts[i]);
            return record with { Time = times.ElementAtOrDefault(i) };
        }

        Heading AtHeight(Heading[] candidates, Func<double[], double> choose)
        {
            double[] heights = [.. candidates.Select(WindSheet.OwnHeight).OfType<double>()];
            var chosen = heights.Length == 0 ? (double?)null : choose(heights);
            return Array.FindAll(candidates, each => WindSheet.OwnHeight(each) == chosen) is [var only]
                ? only
                : throw source.File.Fault(
                    $"the variables {MessageText.Quoted(candidates.Select(each => each.Text))} could each be the "
                        + "wind. Keep one."
                );
        }
    }

    private static Heading[] Headings(YamlValue variables) =>
        [.. variables.Entries.Keys.Select((name, index) => Heading.Of(index, name))];

    private static (Quantity First, Quantity Second)? PairIn(Heading[] headings)
    {
        if (Has(Quantity.Eastward) && Has(Quantity.Northward))
            return (Quantity.Eastward, Quantity.Northward);
        return Has(Quantity.Speed) && Has(Quantity.Direction) ? (Quantity.Speed, Quantity.Direction) : null;

        bool Has(Quantity quantity) => quantity.In(headings).Length > 0;
    }
}
