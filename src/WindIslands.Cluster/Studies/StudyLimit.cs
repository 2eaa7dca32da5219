using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

/// <summary>The one limit on the size of a study that is saved in a run's folder or sent to workers.</summary>
internal static class StudyLimit
{
    /// <summary>An encoded study is one array, and this is half of what an array can hold.</summary>
    public const int MostBytes = 1000 * BytesPerMegabyte;

    private const int BytesPerMegabyte = 1_000_000;
    private const string Remedy = "Crop its resource grids to the site, or use coarser or fewer ones.";

    /// <summary>Takes seconds for a large study, so no actor may call it.</summary>
    /// <exception cref="InputException">The study is too large.</exception>
    public static byte[] EncodeWithin(Study study, int mostBytes = MostBytes)
    {
        var limit = $"A run can save and send at most {mostBytes / BytesPerMegabyte:N0} MB.";
        try
        {
            var json = StudyCodec.Encode(study);
            if (json.Length <= mostBytes)
                return json;

            var megabytes = Math.Ceiling((double)json.Length / BytesPerMegabyte);
            throw new InputException($"The study takes {megabytes:N0} MB when stored. {limit} {Remedy}");
        }
        catch (OutOfMemoryException fault)
        {
            // The JSON writer also throws this when it outgrows an array, however much memory is free.
            throw new InputException($"The study is too large to be stored in memory. {limit} {Remedy}", fault);
        }
    }
}
