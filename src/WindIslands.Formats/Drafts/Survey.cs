using System.Text;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Drafts;

/// <summary>Sorts a folder's files by the reader that takes each. What they are to the site is decided later.</summary>
internal sealed class Survey(StudyDraft draft)
{
    /// <summary>Of a longer text, only the start is shown to the readers that have no limit of their own.</summary>
    public const long LargeBytes = 16 << 20;

    public List<FolderFile> Systems { get; } = [];

    /// <summary>Sites in windIO, which hold their own.</summary>
    public List<FolderFile> SitesWithExclusions { get; } = [];

    public List<(FolderFile File, Probe<WindData> Read)> Winds { get; } = [];

    /// <summary>The data is null where the file has a fault.</summary>
    public List<(FolderFile File, TurbineData? Data)> Turbines { get; } = [];

    public List<GridFile> Grids { get; } = [];

    public List<Drawing> Drawings { get; } = [];

    public List<FolderFile> Networks { get; } = [];

    public List<FolderFile> Sounds { get; } = [];

    public void Add(FolderFile file)
    {
        try
        {
            var input = InputFile.At(file.FullPath);
            if (!Sort(file, input))
                draft.LeaveOut(
                    $"{file}",
                    $"not recognised{(input.IsText && KnownFormats.NameOf(input) is { } kind ? $" ({kind})" : "")}"
                );
        }
        catch (InputException fault)
        {
            draft.LeaveOut(file, fault);
        }
    }

    private bool Sort(FolderFile file, InputFile input)
    {
        var isWindIo = input.IsText && WindIoFile.Recognises(input);
        var document = isWindIo ? new YamlDocuments().Read(input) : null;
        if (document is not null && WindIoFile.IsSystem(document))
        {
            Systems.Add(file);
            return true;
        }
        if (document?.At("exclusions") is not null)
            SitesWithExclusions.Add(file);
        if (input.Length > LargeBytes && input.IsText && !isWindIo && input.HeadText is not ['{' or '<', ..])
            return SortLarge(file, input);

        // Only these hold several things.
        var goesOn = isWindIo || SheetRows.Recognises(input);
        var isKnown = false;
        Predicate<FolderFile>[] readers = [AddWind, AddTurbine, AddGrid, AddDrawings, AddNetwork, AddSound];
        var reading = new Reading(_ => { });
        foreach (var tryAdd in readers)
        {
            if (goesOn || (!isKnown && reading.Faults is []))
                isKnown |= reading.Attempt(() => tryAdd(file));
        }
        return isKnown || (reading.Faults is [var fault, ..] ? throw fault : false);
    }

    private bool SortLarge(FolderFile file, InputFile input)
    {
        var lines = input.UntrimmedHead[..(input.UntrimmedHead.AsSpan().LastIndexOfAny('\r', '\n') + 1)];
        return InputFile
            .InMemory(file.Name, Encoding.UTF8.GetBytes(lines))
            .OnDisk(path =>
            {
                var start = file with { FullPath = path };
                if (AddWind(file, start))
                    return true;
                if (!GridFile.MayBe(start) && !Drawing.Read(start, FeatureRole.Turbines).IsOwn)
                    return false;
                if (input.Length > Limits.DocumentBytes)
                    throw input.Fault("a grid or a list of places, too large to be looked into. Clip it to the site.");
                return AddGrid(file) || AddDrawings(file);
            });
    }

    private bool AddWind(FolderFile file) => AddWind(file, shown: file);

    private bool AddWind(FolderFile file, FolderFile shown)
    {
        var probe = Probe.Of(shown, "wind", source =>
            WindReader.Read(source.Settings, hubHeight: null, source.Reading)
        );
        if (probe.IsOwn)
            Winds.Add((file, probe));
        return probe.IsOwn;
    }

    private bool AddTurbine(FolderFile file)
    {
        var probe = Probe.Of(file, "turbine", source =>
            new TurbineReader(source.Key, source.Settings, source.Reading).ReadFile(air: null)
        );
        if (probe.IsOwn)
            Turbines.Add((file, probe.Value));
        return probe.IsOwn;
    }

    private bool AddGrid(FolderFile file)
    {
        var grid = GridFile.Of(file);
        if (grid is not null)
            Grids.Add(grid);
        return grid is not null;
    }

    private bool AddDrawings(FolderFile file)
    {
        var areas = Drawing.Read(file, FeatureRole.Boundary);
        if (file.Layer is null && areas.Faults is [{ Layers: [_, ..] layers }])
        {
            foreach (var layer in layers)
                Add(file.With("layer", layer));
            return true;
        }
        var drawing = Drawing.Of(file, areas);
        if (drawing is not null)
            Drawings.Add(drawing);
        return drawing is not null;
    }

    private bool AddNetwork(FolderFile file)
    {
        var isNetwork =
            Probe
                .Of(file, CableKeys.NetworkKey, source =>
                    TableFinder.Recognises(source.File) ? TabularNetwork.TableIn(source) : null
                )
                .Value
            is not null;
        if (isNetwork)
            Networks.Add(file);
        return isNetwork;
    }

    private bool AddSound(FolderFile file)
    {
        var isSound =
            Probe
                .Of(file, Role.Turbine.Key, source =>
                    SoundReader.Read(source.Key, source.Settings.With("sound", source.Settings["file"]), source.Reading)
                )
                .Value
            is not null;
        if (isSound)
            Sounds.Add(file);
        return isSound;
    }
}
