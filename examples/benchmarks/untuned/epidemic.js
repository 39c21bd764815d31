// An epidemic in a town, person by person. People meet at home, at school or
// work, and in shops. The same town is put through four policies, and the
// outcomes are compared. The size is the number of households.
const size = Number(process.argv[2] ?? 4500);

const SUSCEPTIBLE = 0,
  EXPOSED = 1,
  INFECTIOUS = 2,
  RECOVERED = 3,
  DEAD = 4;
const DAYS = 120;

let seed = 1;
function uniform() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}
const between = (low, high) => low + Math.floor(uniform() * (high - low + 1));
const newPlaces = (count, risk) => Array.from({ length: count }, () => ({ risk, present: 0, sick: 0 }));
const anyOf = (items) => items[between(0, items.length - 1)];

function buildTown(households) {
  const homes = newPlaces(households, 0.22);
  const schools = newPlaces(Math.floor(households / 150) + 1, 0.35);
  const offices = newPlaces(Math.floor(households / 10) + 1, 0.25);
  const shops = newPlaces(Math.floor(households / 40) + 1, 0.15);
  const people = [];
  for (const home of homes) {
    const members = between(1, 5);
    for (let member = 1; member <= members; member++) {
      const age = member <= 2 ? between(20, 85) : between(1, 19);
      let daytime = null;
      if (age >= 5 && age < 20) daytime = anyOf(schools);
      if (age >= 20 && age < 65) daytime = anyOf(offices);
      people.push({
        age,
        home,
        daytime,
        location: null,
        state: SUSCEPTIBLE,
        daysLeft: 0,
        symptoms: false,
        vaccinated: false,
      });
    }
  }
  return { people, shops, places: [...homes, ...schools, ...offices, ...shops] };
}

function infect(person) {
  person.state = EXPOSED;
  person.daysLeft = between(2, 5);
}

// One part of the day. `whereIs` says where each person spends it.
function mingle(town, whereIs) {
  for (const place of town.places) {
    place.present = 0;
    place.sick = 0;
  }
  for (const person of town.people) {
    if (person.state === DEAD) continue;
    const place = whereIs(person);
    person.location = place;
    place.present++;
    if (person.state === INFECTIOUS) place.sick++;
  }
  let cases = 0;
  for (const person of town.people) {
    if (person.state === SUSCEPTIBLE && person.location.sick > 0) {
      const place = person.location;
      let chance = (place.risk * place.sick) / place.present;
      if (person.vaccinated) chance *= 0.2;
      if (uniform() < chance) {
        infect(person);
        cases++;
      }
    }
  }
  return cases;
}

function fatality(age) {
  if (age < 40) return 0.001;
  if (age < 65) return 0.01;
  return 0.07;
}

// The illness moves on by a day. Gives the number who are infectious.
function overnight(town) {
  let infectious = 0;
  for (const person of town.people) {
    if (person.state !== EXPOSED && person.state !== INFECTIOUS) continue;
    if (--person.daysLeft === 0) {
      if (person.state === EXPOSED) {
        person.state = INFECTIOUS;
        person.daysLeft = between(4, 9);
        person.symptoms = uniform() < 0.6;
      } else {
        person.symptoms = false;
        person.state = uniform() < fatality(person.age) ? DEAD : RECOVERED;
      }
    }
    if (person.state === INFECTIOUS) infectious++;
  }
  return infectious;
}

function simulate(policy) {
  seed = 20240229;
  const town = buildTown(size);
  const population = town.people.length;
  for (let i = 0; i <= Math.floor(population / 500); i++) infect(anyOf(town.people));
  const oldestFirst = town.people.toSorted((a, b) => b.age - a.age);
  let nextInLine = 0;
  let schoolsShut = false;
  let total = 0,
    peak = 0,
    peakDay = 0;

  const byDay = (person) => {
    if (person.daytime === null) return person.home;
    if (policy.isolate && person.symptoms) return person.home;
    if (schoolsShut && person.age < 20) return person.home;
    return person.daytime;
  };
  const byEvening = (person) => {
    if (policy.isolate && person.symptoms) return person.home;
    return uniform() < 0.3 ? anyOf(town.shops) : person.home;
  };

  for (let day = 1; day <= DAYS; day++) {
    total += mingle(town, byDay);
    total += mingle(town, byEvening);
    const infectious = overnight(town);
    if (infectious > peak) {
      peak = infectious;
      peakDay = day;
    }
    schoolsShut = policy.shutSchools && infectious * 100 > population;
    let doses = Math.floor((population * policy.dosesPerThousand) / 1000);
    while (doses > 0 && nextInLine < population) {
      oldestFirst[nextInLine++].vaccinated = true;
      doses--;
    }
  }

  const deaths = town.people.filter((person) => person.state === DEAD).length;
  console.log(`${policy.name}: ${total} cases among ${population} people, ${deaths} deaths`);
  console.log(`  peak of ${peak} on day ${peakDay} and ${Math.round((1000 * total) / population)} per thousand`);
}

const policies = [
  { name: "nothing", isolate: false, shutSchools: false, dosesPerThousand: 0 },
  { name: "isolation", isolate: true, shutSchools: false, dosesPerThousand: 0 },
  { name: "schools shut", isolate: false, shutSchools: true, dosesPerThousand: 0 },
  { name: "vaccination", isolate: false, shutSchools: false, dosesPerThousand: 12 },
];
for (const policy of policies) simulate(policy);
