using CsvHelper;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Writing;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>One member of a stored Pareto front.</summary>
internal sealed record FrontMember(
    int Id,
    double AepMwh,
    double MeanPowerKw,
    double? Cost,
    double CableMetres,
    TurbineEntry[] Turbines,
    double? CableCost = null,
    double? Lcoe = null,
    double? Npv = null,
    double? NetAepMwh = null
)
{
    /// <summary>The energy that objectives count.</summary>
    public double NetMwh => NetAepMwh ?? AepMwh;

    /// <summary>Where the study has cables, once the member has been read back.</summary>
    public CableNetwork? Network { get; init; }
}

/// <summary>A Pareto front: pareto.csv lists its members, and the folder pareto holds each one's layout and network.</summary>
internal static class FrontFiles
{
    private const string Header = "id,turbines,aep_mwh,mean_power_kw,cost,cable_m";

    /// <summary>Columns that a front has only where its study gives them a value.</summary>
    private static readonly (string Title, Func<FrontMember, double?> Of)[] Optional =
    [
        ("cable_cost", member => member.CableCost),
        ("lcoe", member => member.Lcoe),
        ("npv", member => member.Npv),
        ("net_aep_mwh", member => member.NetAepMwh),
    ];

    public static void Write(string folder, FrontMember[] front, CoordinateFrame frame)
    {
        foreach (var member in front)
            ResultFiles.FrontMember(member.Id).Write(folder, LayoutCsv.Text(member.Turbines, frame));

        // A resumed run's front may be smaller than the one written before.
        for (var id = front.Length + 1; ResultFiles.FrontMember(id).ExistsIn(folder); id++)
            ResultFiles.FrontMember(id).Remove(folder);
        for (var id = front.Length + 1; ResultFiles.FrontNetwork(id).ExistsIn(folder); id++)
            ResultFiles.FrontNetwork(id).Remove(folder);

        var more = Array.FindAll(Optional, column => front.Any(member => column.Of(member) is not null));
        var header = string.Join(',', more.Select(column => column.Title).Prepend(Header));
        ResultFiles.Front.Write(folder, CsvText.Of(header, front.Select(Cells)));

        object?[] Cells(FrontMember member) =>
            [
                member.Id,
                member.Turbines.Length,
                member.AepMwh,
                member.MeanPowerKw,
                member.Cost,
                member.CableMetres,
                .. more.Select(column => column.Of(member)),
            ];
    }

    public static FrontMember[] Read(string folder, Study study) =>
        StoredFile.ReadRows(ResultFiles.Front.PathIn(folder), row => ReadMember(folder, row, study));

    private static CableNetwork ReadNetwork(string path, TurbineEntry[] turbines, Study study)
    {
        var file = StoredFile.Read(path, _ =>
            File.Exists(path) ? InputFile.At(path) : throw new FileNotFoundException()
        );
        var source = new Source(
            file,
            CableKeys.NetworkKey,
            YamlValue.Map(new YamlLocation(file)),
            new Reading(warn: _ => { })
        );
        var farm = new NamedLayout(
            TurbineEntry.LayoutOf(turbines, study),
            Array.ConvertAll(turbines, turbine => turbine.Name)
        );
        return new TabularNetwork().Read(source, farm, study);
    }

    private static FrontMember ReadMember(string folder, IReaderRow row, Study study)
    {
        var id = row.GetField<int>("id");
        var path = ResultFiles.FrontMember(id).PathIn(folder);
        var turbines = LayoutCsv.Read(path);
        if (turbines.Length == 0)
        {
            throw new InputException(
                $"{path}: this layout of the front is missing or empty. 'windislands resume' writes it again."
            );
        }

        return new(
            id,
            row.GetField<double>("aep_mwh"),
            row.GetField<double>("mean_power_kw"),
            row.GetField<double?>("cost"),
            row.GetField<double>("cable_m"),
            turbines,
            IfThere("cable_cost"),
            IfThere("lcoe"),
            IfThere("npv"),
            IfThere("net_aep_mwh")
        )
        {
            Network = study.HasCables()
                ? ReadNetwork(ResultFiles.FrontNetwork(id).PathIn(folder), turbines, study)
                : null,
        };

        double? IfThere(string column) => row.HeaderRecord!.Contains(column) ? row.GetField<double?>(column) : null;
    }
}
