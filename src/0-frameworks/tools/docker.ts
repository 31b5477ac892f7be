/** The files that describe an image, and the folders that hold them when they are not beside what they copy. */
export const containerFiles = {
  names: /^(Docker|Container)file(\.(?!dockerignore$)[\w-]+)*$|\.[dD]ockerfile$/,
  ignoreFile: ".dockerignore",
  folders: ["docker", ".docker", "deploy"],
};
