using WindIslands.Farm;
using WindIslands.Formats.Studies;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>A small study in a temporary folder, whose files a test replaces one at a time.</summary>
public abstract class Project : IDisposable
{
    protected const string Curves = "speed,power,ct\n4,100.5,0.8\n8,900,0.8\n12,2000,0.5\n25,2000,0.1\n";
    protected const string Rose =
        "direction,frequency,A,k\n0,0.125,8.5,2\n90,0.25,9,2.25\n180,0.125,7,2\n270,0.5,11,2.5\n";
    protected const string Layout = "x,y\n0,0\n400.5,20\n1100,-30.25\n";

    protected Project()
    {
        Write("turbine.csv", Curves);
        Write("wind.csv", Rose);
        Write("layout.csv", Layout);
        Write(
            "study.yaml",
            "turbine: {file: turbine.csv, diameter: 80, hub_height: 70}\nwind: wind.csv\nlayout: layout.csv\n"
        );
    }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("windislands-").FullName;

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) =>
        Path.Combine(Repository.Root, "tests", "WindIslands.Formats.Tests", "Fixtures", name);

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    protected double Energy(params string[] sets) => Assess(Read(sets)).Aep.NetMwh;

    protected string Refusal(params string[] sets) => Assert.Throws<InputException>(() => Read(sets)).Message;

    private protected static Assessment Assess(Study study) => new Assessor(study).AssessGiven(study.Layout);

    private protected Study Read(params string[] sets) => Open(PathOf("study.yaml"), sets);

    private protected Study Open(string study, params string[] sets) => StudyReader.Read(study, sets, Warnings.Add);
}
