using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Cables;

/// <summary>
/// A table with a row for each turbine: its parent, and perhaps its cable's type and bends. A row with no parent is a
/// substation, whose one bend is its position.
/// </summary>
internal sealed class TabularNetwork : TableFormat, INetworkFormat
{
    public CableNetwork Read(Source source, NamedLayout farm, Study study)
    {
        var rows = RowsOf(source, farm, study.Frame);
        var links = rows.FindAll(row => row.Parent != "");
        var turbines = new TurbineLookup(farm, links.Select(row => row.Turbine));
        var rules = study.Part<CableRules>()!;
        var substations = SubstationsOf(rows.FindAll(row => row.Parent == ""), turbines, rules, source);
        var labels = links.Select(row => row.Turbine).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (turbines.NumbersAreRows)
            source.Assume("turbines", "numbers are the layout's rows, from 1");

        var cables = new Cable?[farm.Turbines.Count];
        foreach (var row in links)
        {
            var turbine = turbines.Find(row.Turbine, row.Fault) ?? throw Unknown(row, row.Turbine, "turbine");
            if (cables[turbine] is not null)
                throw row.Fault(
                    $"{farm.NameOf(turbine)} has a row already. Give each turbine one, for its cable towards the substation."
                );
            cables[turbine] = new(ParentOf(row), row.Via, TypeOf(row, rules.Types));
        }

        RefuseMissing(cables, farm, source);
        Cable[] all = [.. cables.OfType<Cable>()];
        RefuseLoops(all, farm, source);
        return new(substations, all);

        int ParentOf(Row row)
        {
            if (SubstationLookup.Find(substations, row.Parent) is not { } substation)
                return turbines.Find(row.Parent, row.Fault)
                    ?? ~SubstationLookup.Find(substations, $"S{row.Parent}")
                    ?? throw Unknown(row, row.Parent, "turbine or substation");
            return labels.Contains(row.Parent)
                ? throw row.Fault(
                    $"'{row.Parent}' is both a turbine and a substation. Rename one, or use the layout's row numbers."
                )
                : ~substation;
        }

        InputException Unknown(Row row, string label, string kind) =>
            row.Fault(
                $"there is no {kind} '{MessageText.Shorten(label)}'. Call turbines by name, such as '{MessageText.Shorten(farm.NameOf(0))}', or by row, from 1 to "
                    + $"{farm.Turbines.Count}; and substations {MessageText.Quoted(substations.Select(one => one.Name))}."
            );
    }

    public static Table TableIn(Source source)
    {
        var query = new TableQuery(
            header => header.Has(Quantity.Turbine, Quantity.Parent),
            $"Head the columns turbine and parent, or name them with {source.Key}.columns."
        )
        {
            MayHoldOnlyNames = true,
        };
        return TableFinder.Find(source, query);
    }

    private static List<Row> RowsOf(Source source, NamedLayout farm, CoordinateFrame frame)
    {
        var table = TableIn(source);
        var header = table.Header;
        var (turbine, parent) = (header.Column(Quantity.Turbine), header.Column(Quantity.Parent));
        var (type, via) = (header.ColumnIfAny(Quantity.CableType), header.ColumnIfAny(Quantity.Via));
        if (type is null)
            source.Assume("types", "for each cable, the cheapest that carries its load");
        return [.. table.Records().Select(RowOf)];

        Row RowOf(TableRecord record)
        {
            record.RefuseSurplusCells();
            var line = record.Line;
            FaultFactory fault = cause => source.File.Fault(line, cause);
            var bends = BendText.Parse(TextIn(via), frame, farm.Turbines[0].Position, fault);
            return new(TextIn(turbine), TextIn(parent), TextIn(type), bends, fault);

            string TextIn(Heading? column) => column is null ? "" : FormulaGuard.Remove(record.Text(column)).Trim();
        }
    }

    private static Substation[] SubstationsOf(List<Row> rows, TurbineLookup turbines, CableRules rules, Source source)
    {
        if (rows.Find(row => row.Via.Length != 1 || turbines.Find(row.Turbine, row.Fault) is not null) is { } orphan)
            throw orphan.Fault(
                $"'{MessageText.Shorten(orphan.Turbine)}' has no parent. Name the turbine or substation that its cable leads to."
            );
        if (rules.SubstationsToPlace > 0 && rows.Count == 0)
            throw source.File.Fault(
                "the study only counts its substations, so the network must place them. Add a row such as 'S1,,,x y' for each, "
                    + $"or give their points as {CableLayers.SubstationsKey}."
            );
        Substation[] inFile = [.. rows.Select(row => new Substation(row.Turbine, row.Via[0]))];
        return SubstationLookup.Reconciled(inFile, rules, source);
    }

    private static int? TypeOf(Row row, CableType[] types)
    {
        if (row.Type == "")
            return null;
        var index = Array.FindIndex(types, type => Plain(type.Name) == Plain(row.Type));
        var exact = Array.FindIndex(types, type => type.Name == row.Type);
        return index >= 0
            ? (exact >= 0 ? exact : index)
            : throw row.Fault(
                $"the cable type '{MessageText.Shorten(row.Type)}' is not defined. The study has "
                    + $"{MessageText.Quoted(types.Select(type => type.Name))}: use one of them, or add it under {CableTypeReader.Key}."
            );

        // So that 185 mm² is 185mm2.
        static string Plain(string name) =>
            string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).Replace('²', '2').ToLowerInvariant();
    }

    private static void RefuseMissing(Cable?[] cables, NamedLayout farm, Source source)
    {
        string[] missing =
        [
            .. from each in cables.Index() where each.Item is null select MessageText.Quoted([farm.NameOf(each.Index)]),
        ];
        if (missing.Length == 0)
            return;
        throw source.File.Fault(
            $"it has no row for {Plural.FirstFew(missing)}. "
                + "Give every turbine one, built ones too, and check that the network belongs to this layout."
        );
    }

    private static void RefuseLoops(Cable[] cables, NamedLayout farm, Source source)
    {
        var isConnected = new bool[cables.Length];
        for (var first = 0; first < cables.Length; first++)
        {
            HashSet<int> passed = [];
            for (var turbine = first; turbine >= 0 && !isConnected[turbine]; turbine = cables[turbine].Parent)
            {
                if (!passed.Add(turbine))
                    throw source.File.Fault(
                        $"the cables from {farm.NameOf(turbine)} lead back to it, and to no substation. "
                            + "Give each turbine the next one towards the substation as its parent."
                    );
            }

            foreach (var turbine in passed)
                isConnected[turbine] = true;
        }
    }

    private sealed record Row(string Turbine, string Parent, string Type, Point[] Via, FaultFactory Fault);
}
