using CsvHelper;

namespace WindIslands.Formats.Results;

/// <summary>One member of a stored Pareto front.</summary>
internal sealed record FrontMember(
    int Id,
    double AepMwh,
    double MeanPowerKw,
    double? Cost,
    double CableMetres,
    TurbineEntry[] Turbines
);

/// <summary>A Pareto front: pareto.csv lists its members, and the folder pareto holds each one's layout.</summary>
internal static class FrontFiles
{
    private const string Header = "id,turbines,aep_mwh,mean_power_kw,cost,cable_m";

    public static void Write(string folder, FrontMember[] front)
    {
        foreach (var member in front)
            ResultFiles.FrontMember(member.Id).Write(folder, LayoutCsv.Text(member.Turbines));

        // A resumed run's front may be smaller than the one written before.
        for (var id = front.Length + 1; ResultFiles.FrontMember(id).IsOwnIn(folder); id++)
            File.Delete(ResultFiles.FrontMember(id).PathIn(folder));

        ResultFiles.Front.Write(folder, CsvText.Of(Header, front.Select(Cells)));
    }

    public static FrontMember[] Read(string folder) =>
        StoredFile.ReadRows(ResultFiles.Front.PathIn(folder), row => ReadMember(folder, row));

    private static object?[] Cells(FrontMember member) =>
        [member.Id, member.Turbines.Length, member.AepMwh, member.MeanPowerKw, member.Cost, member.CableMetres];

    private static FrontMember ReadMember(string folder, IReaderRow row)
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
            turbines
        );
    }
}
