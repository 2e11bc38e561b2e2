using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>The distribution of a covariate or of the censoring time.</summary>
internal sealed class Distribution(Func<SeededRandom, double> draw)
{
    /// <summary>The values of a listed distribution, each as likely; otherwise null.</summary>
    public double[]? Values { get; private init; }

    public double Draw(SeededRandom random) => draw(random);

    public static Distribution Listed(double[] values) =>
        new(random => values[random.Next(values.Length)]) { Values = values };

    /// <param name="name">The table's <c>distribution</c>.</param>
    /// <param name="bounds">What a uniform's ends and listed values may be.</param>
    /// <param name="otherKeys">The table's keys that are not the distribution's.</param>
    public static Distribution Read(DesignTable table, string name, NumberRule bounds, string[] otherKeys)
    {
        switch (name)
        {
            case "normal":
                Keys("mean", "sd");
                var (mean, sd) = (table.Number("mean"), Positive("sd"));
                return new(random => mean + sd * random.NextNormal());
            case "lognormal":
                Keys("meanlog", "sdlog");
                var (meanLog, sdLog) = (table.Number("meanlog"), Positive("sdlog"));
                return new(random => Math.Exp(meanLog + sdLog * random.NextNormal()));
            case "uniform":
                Keys("range");
                var (low, high) = table.Range("range", bounds);
                return low < high
                    ? new(random => low + (high - low) * random.NextDouble())
                    : throw table.Fault("range", "has no width", "Give two different numbers.");
            case "exponential":
                Keys("mean");
                var scale = Positive("mean");
                return new(random => -scale * Math.Log(random.NextDouble()));
            case "bernoulli":
                Keys("probability");
                var chance = table.Number("probability", NumberRule.Chance);
                return new(random => random.NextDouble() < chance ? 1 : 0);
            case "listed":
                Keys("values");
                return Listed(table.Numbers("values", 1, Design.MaxSize, "each as likely", bounds));
            default:
                throw new ArgumentOutOfRangeException(nameof(name), name, "Not a distribution.");
        }

        void Keys(params string[] own) => table.Only([.. otherKeys, "distribution", .. own]);

        double Positive(string key) => table.Number(key, NumberRule.Positive);
    }

    /// <summary>The index, from 0, of one of the outcomes with these chances.</summary>
    public static Distribution Categorical(double[] chances) =>
        new(random =>
        {
            var (index, left) = (0, random.NextDouble() * chances.Sum());
            while (index < chances.Length - 1 && (left -= chances[index]) >= 0)
                index++;
            return index;
        });
}
