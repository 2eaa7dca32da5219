using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Report;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Sweeps;

/// <summary>Optimises one study at several scales of its site, each into a result folder of its own.</summary>
internal sealed class ScaleSweep
{
    private const double SquareMetresPerSquareKilometre = 1e6;

    private readonly LoadedStudy _loaded;
    private readonly ulong _seed;
    private readonly RunLimits _limitsOfEachScale;
    private readonly List<SweepRow> _rows = [];

    /// <summary>Checks the input, and writes nothing yet. A null folder stands for a new one under results/.</summary>
    public ScaleSweep(LoadedStudy loaded, double[] scales, ulong seed, RunLimits limitsOfEachScale, string? folder)
    {
        (_loaded, _seed, _limitsOfEachScale) = (loaded, seed, limitsOfEachScale);
        Folder = ChooseFolder(folder, loaded.Source, scales);

        // A fault at the largest scale is the study's own, and ends the sweep before anything is written.
        _ = new PreparedStudy(StudyAt(scales.Max()), seed);
    }

    public string Folder { get; }

    /// <summary>The scales that have been run so far.</summary>
    public IReadOnlyList<SweepRow> Rows => _rows;

    /// <summary>Optimises one of the scales, and brings sweep.csv up to date.</summary>
    public async Task Run(double scale, HostSettings host, RunObserver observer, CancellationToken interruption)
    {
        var study = StudyAt(scale);
        var session = TryCreateSession(study, scale, observer);
        var outcome = session is null ? null : await session.Run(host, observer, interruption);
        _rows.Add(RowOf(study, scale, outcome?.Best));
        SweepCsv.Write(Folder, _rows);
    }

    public void WriteReport()
    {
        if (_rows.Count > 0)
            ReportPage.Write(Folder);
    }

    private static string ChooseFolder(string? given, string source, double[] scales)
    {
        bool IsTaken(string folder) =>
            ResultPaths.IsInUse(folder)
            || scales.Any(scale => ResultPaths.IsInUse(Path.Combine(folder, FolderNameOf(scale))));

        if (given is null)
            return ResultPaths.FirstFree($"{ResultPaths.DefaultFor(source)}-sweep", IsTaken);
        if (given.Length == 0 || IsTaken(given))
        {
            throw new InputException(
                $"--out '{given}' already holds results or files of their names, or is no folder. Choose another."
            );
        }
        return given;
    }

    private static string FolderNameOf(double scale) => $"scale-{scale}";

    private static SweepRow RowOf(Study study, double scale, Assessment? best)
    {
        var area = study.Site.SquareMetres() / SquareMetresPerSquareKilometre;
        if (best is null)
            return new(scale, area, study.Turbines!.Min, AepMwh: null, Efficiency: null, Folder: null);
        return new(scale, area, best.Layout.Count, best.Aep.NetMwh, best.Efficiency, FolderNameOf(scale));
    }

    /// <summary>The user's layout belongs to the site as it is, so the other scales start without it.</summary>
    private Study StudyAt(double scale)
    {
        var study = _loaded.Study;
        if (scale == 1)
            return study;
        return study with
        {
            Site = study.Site.Scaled(scale),
            Layout = null,
            Assumptions = [.. study.Assumptions, new("site.scale", $"{scale}, about the site's centre")],
        };
    }

    /// <returns>Null if the site is too small at this scale, which spoils no other.</returns>
    private RunSession? TryCreateSession(Study study, double scale, RunObserver observer)
    {
        var folder = Path.Combine(Folder, FolderNameOf(scale));
        var command = _loaded.CommandLine("sweep", "--scale", $"{scale}");
        try
        {
            return RunSession.Create(study, _seed, _limitsOfEachScale, folder, command);
        }
        catch (InputException fault)
        {
            observer.OnNote($"Nothing was optimised at scale {scale}. {fault.Message}");
            return null;
        }
    }
}
