/**
 * Synthetic film tagging over two years, the same on every run. Planted in random noise are
 * groups that last several months, a club that splits, a trend and a sequence.
 */

const USERS = (
  "badger beaver bison crane dingo egret falcon ferret finch gecko heron ibis jackal koala " +
  "lemur lynx magpie marten moth newt ocelot otter panda puffin quail raven robin seal " +
  "stoat swift tapir tern toucan vole walrus wren yak zebra"
).split(" ");

interface Genre {
  films: string[];
  tags: string[];
}

const SPACE: Genre = {
  films: ["Alien", "Solaris", "Moon", "Gravity", "Sunshine"],
  tags: ["space", "isolation", "suspense", "slow burn"],
};
const ROBOTS: Genre = {
  films: ["Blade Runner", "Metropolis", "Ex Machina", "The Matrix"],
  tags: ["androids", "dystopia", "philosophy", "neon"],
};
const NOIR: Genre = {
  films: ["Chinatown", "The Third Man", "Vertigo", "Laura"],
  tags: ["noir", "detective", "twist", "classic"],
};
const GENTLE: Genre = {
  films: ["Amélie", "Paddington", "Ponyo", "Ratatouille", "Up"],
  tags: ["charming", "family", "food", "funny"],
};
const PRISON: Genre = {
  films: ["Papillon", "Cool Hand Luke", "The Great Escape", "A Man Escaped"],
  tags: ["friendship", "classic", "true story"],
};
const HEIST: Genre = {
  films: ["Heat", "Rififi", "The Sting", "Inception"],
  tags: ["heist", "twist", "stylish", "suspense"],
};
const GENRES = [SPACE, ROBOTS, NOIR, GENTLE, PRISON, HEIST];
const MONTHS = 24;

function span(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, step) => from + step);
}

export function films(): string {
  let state = 2012;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const any = <T>(items: T[]): T => items[below(items.length)];
  const rows = ["user,tag,film,date"];
  const add = (user: string, tag: string, film: string, month: number): void => {
    const date = new Date(Date.UTC(2023, month, 1 + below(28))).toISOString().slice(0, 10);
    rows.push(`${user},${tag},${film},${date}`);
  };
  const plant = (users: string[], tags: string[], titles: string[], months: number[]): void => {
    for (const user of users) {
      for (const tag of tags) {
        for (const film of titles) for (const month of months) add(user, tag, film, month);
      }
    }
  };

  // Groups, each with a member who falls just short.
  const detectives = USERS.slice(10, 15);
  plant(detectives, NOIR.tags.slice(0, 3), NOIR.films.slice(0, 3), span(9, 12));
  plant(detectives.slice(0, 3), NOIR.tags, NOIR.films, [11]);
  plant([USERS[15]], NOIR.tags.slice(0, 2), NOIR.films.slice(0, 3), span(9, 12));
  plant(USERS.slice(16, 20), GENTLE.tags.slice(0, 2), GENTLE.films.slice(1, 4), [11, 23]);
  plant([USERS[20]], GENTLE.tags.slice(0, 2), GENTLE.films.slice(1, 3), [11, 23]);
  plant(USERS.slice(21, 25), HEIST.tags.slice(0, 3), HEIST.films.slice(0, 2), span(15, 19));
  plant(USERS.slice(23, 27), HEIST.tags.slice(0, 2), HEIST.films.slice(1), span(17, 20));

  // A science-fiction club grows, then splits by taste.
  const shared = ["sci-fi", "atmospheric"];
  const canon = ["Alien", "Blade Runner"];
  plant(USERS.slice(0, 6), shared, canon, span(1, 3));
  plant(USERS.slice(0, 8), shared, canon, span(3, 6));
  plant(USERS.slice(0, 4), [...shared, "space"], ["Alien", "Solaris"], span(6, 9));
  plant(USERS.slice(4, 8), [...shared, "androids"], ["Blade Runner", "Metropolis"], span(6, 9));

  // Those who say "prison" say "escape" a month or two later.
  for (const user of USERS.slice(22)) {
    const [film, month] = [any(PRISON.films), below(MONTHS - 3)];
    add(user, "prison", film, month);
    add(user, "escape", film, month + 1 + below(2));
  }

  for (const month of span(0, MONTHS)) {
    // "cosy" catches on while "on dvd" dies out.
    for (const _ of span(0, Math.floor(month ** 2 / 30))) {
      add(any(USERS), "cosy", any(GENTLE.films), month);
    }
    for (const _ of span(0, Math.max(0, 12 - month))) {
      add(any(USERS), "on dvd", any(any(GENRES).films), month);
    }
    // Passing enthusiasms of two or three people, and lone remarks.
    for (const _ of span(0, 2 + below(3))) {
      const some = (items: string[]): string[] => span(0, 2 + below(2)).map(() => any(items));
      const genre = any(GENRES);
      plant(some(USERS), some(genre.tags), some(genre.films).slice(1), [month]);
    }
    for (const _ of span(0, 30)) {
      const genre = any(GENRES);
      add(any(USERS), any(genre.tags), any(genre.films), month);
    }
  }
  return `${rows.join("\n")}\n`;
}
